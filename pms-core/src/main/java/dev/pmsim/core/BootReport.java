package dev.pmsim.core;

import java.util.List;

/** What a boot's scan found. */
public interface BootReport {
  /** The directories scanned, in order, whether or not they exist. */
  List<String> directories();

  /** Each APK or APK directory met, in scan order. */
  List<Entry> entries();

  /** What the boot reconciled, repaired or moved to the trash, a sentence each. */
  List<String> notices();

  /** The notices that tell of a person's file being moved to the trash or kept aside. */
  List<String> keptAside();

  /** The outcome for one APK or APK directory. */
  interface Entry {
    String directory();

    String path();

    /** The outcome, as an install would report it. */
    InstallResult result();

    /** Whether the boot removed the file from the device. */
    boolean deleted();
  }
}
