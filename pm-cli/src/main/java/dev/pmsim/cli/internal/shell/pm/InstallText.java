package dev.pmsim.cli.internal.shell.pm;

import dev.pmsim.core.InstallResult;
import dev.pmsim.platform.InstallCode;

/** How each program words the result of an install. */
public final class InstallText {
  private InstallText() {}

  /** What {@code pm install} puts in brackets on the levels where it needs no session. */
  static String withoutSession(InstallResult result) {
    return result.code().name()
        + result.conflictingPermission().map(name -> " perm=" + name).orElse("")
        + result.conflictingPackage().map(name -> " pkg=" + name).orElse("");
  }

  /** A session's status message. */
  public static String ofSession(InstallResult result) {
    InstallCode code = result.code();
    String name = isNamed(code) ? code.name() : Integer.toString(code.number());
    return result.message().isEmpty() ? name : name + ": " + result.message();
  }

  /** Android's table of names has gaps, and prints the number for what it lacks. */
  private static boolean isNamed(InstallCode code) {
    return switch (code.number()) {
      case -26, -27, -119, -120, -124, -125, -126, -127, -129 -> false;
      default -> true;
    };
  }

  /** The {@code PackageInstaller.STATUS_} value that a failure maps to. */
  static int publicStatus(InstallCode code) {
    int number = code.number();
    return switch (number) {
      case -21, -22, -115 -> 3;
      case -2, -3, -11, -15, -23, -24, -25, -26, -117 -> 4;
      case -1, -5, -6, -7, -8, -10, -13, -112 -> 5;
      case -4, -18, -19, -20 -> 6;
      case -9, -12, -14, -16, -17, -28, -111, -113 -> 7;
      default -> number <= -100 && number >= -109 ? 4 : 1;
    };
  }
}
