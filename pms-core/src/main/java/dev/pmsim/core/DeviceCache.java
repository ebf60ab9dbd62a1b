package dev.pmsim.core;

import dev.pmsim.core.internal.SharedWork;

/**
 * Work that devices can share without changing any answer: stock images, their first boot under a
 * stopped clock, the bytes of APKs, and the manifests and signature verdicts keyed by an APK's
 * whole content. Thread-safe and bounded.
 */
public interface DeviceCache {
  static DeviceCache create() {
    return new SharedWork();
  }
}
