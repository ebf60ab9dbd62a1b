package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.Reason;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Faults that count only from some targetSdkVersion. One that is found before {@code <uses-sdk>}
 * waits for it.
 */
final class TargetChecks {
  private record Fault(int fromTarget, String message, Reason reason) {}

  private final Map<Integer, Fault> waiting = new LinkedHashMap<>();
  private int target = -1;

  void refuseFrom(ManifestReader in, int fromTarget, String message, Reason reason)
      throws PackageParserException {
    Fault fault = new Fault(fromTarget, message, reason);
    if (target < 0) {
      waiting.putIfAbsent(fromTarget, fault);
    } else {
      check(in, fault);
    }
  }

  /** Returns whether the target is, or may yet turn out to be, at least this. */
  boolean mayReach(int fromTarget) {
    return target < 0 || target >= fromTarget;
  }

  void targetIs(ManifestReader in, int targetSdk) throws PackageParserException {
    target = targetSdk;
    for (Fault fault : waiting.values()) {
      check(in, fault);
    }
  }

  private void check(ManifestReader in, Fault fault) throws PackageParserException {
    if (target >= fault.fromTarget) {
      throw in.malformed(fault.message, fault.reason.with("targetSdkVersion", target));
    }
  }
}
