package dev.pmsim.cli.internal.adb;

import static dev.pmsim.platform.internal.Rule.ADB_ABB;
import static dev.pmsim.platform.internal.Rule.ADB_BANNER_PROPERTIES;
import static dev.pmsim.platform.internal.Rule.ADB_LS_V2;
import static dev.pmsim.platform.internal.Rule.ADB_NO_CHECKSUMS;
import static dev.pmsim.platform.internal.Rule.ADB_SHELL_V2;
import static dev.pmsim.platform.internal.Rule.ADB_STAT_V2;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.platform.internal.Platform;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What one level's adbd tells a client about itself. Clients choose their commands by it.
 *
 * @param properties looks up a system property; empty if it is unset
 */
record Dialect(Platform platform, UnaryOperator<String> properties) {
  private static final int FIRST_VERSION = 0x01000000;
  private static final int VERSION_WITHOUT_CHECKSUMS = 0x01000001;
  private static final int MAX_PROPERTY_LENGTH = 91;

  boolean verifiesChecksums() {
    return !platform.has(ADB_NO_CHECKSUMS);
  }

  int maxPayload() {
    if (platform.has(ADB_NO_CHECKSUMS)) {
      return 1024 * 1024;
    }
    return platform.has(ADB_SHELL_V2) ? 256 * 1024 : 4096;
  }

  /** Returns the answer to a client's CONNECT, given the largest payload that both sides take. */
  Frame greeting(int agreedPayload) {
    int version = verifiesChecksums() ? FIRST_VERSION : VERSION_WITHOUT_CHECKSUMS;
    int payload = platform.has(ADB_SHELL_V2) ? agreedPayload : maxPayload();
    return new Frame(Frame.CONNECT, version, payload, banner().getBytes(UTF_8));
  }

  private String banner() {
    StringBuilder banner = new StringBuilder("device::");
    if (platform.has(ADB_BANNER_PROPERTIES)) {
      for (String name : List.of("ro.product.name", "ro.product.model", "ro.product.device")) {
        // A semicolon in a pulled device's build.prop must not add a field.
        String value = properties.apply(name).replace(';', '_');
        banner.append(name).append('=');
        banner.append(value, 0, Math.min(value.length(), MAX_PROPERTY_LENGTH)).append(';');
      }
    }
    return banner + (platform.has(ADB_SHELL_V2) ? "features=" + features() : "\0");
  }

  /** Of the level's features, only those that are implemented. */
  private String features() {
    return "shell_v2,cmd"
        + (platform.has(ADB_STAT_V2) ? ",stat_v2" : "")
        + (platform.has(ADB_ABB) ? ",fixed_push_mkdir,abb,abb_exec" : "")
        + (platform.has(ADB_LS_V2) ? ",ls_v2" : "");
  }
}
