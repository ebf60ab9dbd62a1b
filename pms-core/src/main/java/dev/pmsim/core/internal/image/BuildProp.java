package dev.pmsim.core.internal.image;

import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Writes the stock image's build.prop. */
final class BuildProp {
  private static final List<String> ABIS_32 = List.of("armeabi-v7a", "armeabi", "x86", "mips");
  private static final List<String> ABIS_64 = List.of("arm64-v8a", "x86_64", "mips64", "riscv64");
  private static final String PRODUCT = "pmsim";

  private final StringBuilder text = new StringBuilder();

  private BuildProp() {}

  /**
   * Returns the file's text. No ABIs means the level's usual ARM ones.
   *
   * @throws IllegalArgumentException if a device of this level cannot have these ABIs
   */
  static String text(Platform platform, List<String> abis, boolean userdebug) {
    BuildProp file = new BuildProp();
    file.build(platform, userdebug);
    file.product();
    file.abis(platform, abis.isEmpty() ? usualAbis(platform) : checked(platform, abis));
    return file.text.toString();
  }

  private void build(Platform platform, boolean userdebug) {
    Release release = Release.of(platform);
    String type = userdebug ? "userdebug" : "user";
    String build = String.join("/", release.version(), release.buildId(), "1");
    put("ro.build.id", release.buildId());
    put("ro.build.display.id", release.buildId());
    put("ro.build.version.incremental", "1");
    put("ro.build.version.sdk", Integer.toString(platform.api()));
    put("ro.build.version.codename", "REL");
    put("ro.build.version.release", release.version());
    if (!release.securityPatch().isEmpty()) {
      put("ro.build.version.security_patch", release.securityPatch());
    }
    put("ro.build.type", type);
    put("ro.build.tags", "test-keys");
    put("ro.build.characteristics", "default");
    put("ro.build.fingerprint", String.join(":", "pmsim/pmsim/pmsim", build, type + "/test-keys"));
    put("ro.secure", "1");
    put("ro.debuggable", userdebug ? "1" : "0");
  }

  private void product() {
    for (String name : List.of("model", "brand", "name", "device", "manufacturer")) {
      put("ro.product." + name, PRODUCT);
    }
    put("ro.product.locale", "en-US");
    put("ro.sf.lcd_density", "420");
    put("ro.opengles.version", "131072");
  }

  private void abis(Platform platform, List<String> abis) {
    put("ro.product.cpu.abi", abis.get(0));
    if (platform.has(Rule.ABI_LIST)) {
      put("ro.product.cpu.abilist", String.join(",", abis));
      put("ro.product.cpu.abilist32", String.join(",", among(abis, ABIS_32)));
      put("ro.product.cpu.abilist64", String.join(",", among(abis, ABIS_64)));
    } else if (abis.size() > 1) {
      put("ro.product.cpu.abi2", abis.get(1));
    }
  }

  private void put(String name, String value) {
    text.append(name).append('=').append(value).append('\n');
  }

  private static List<String> usualAbis(Platform platform) {
    return platform.has(Rule.ABI_LIST)
        ? List.of("arm64-v8a", "armeabi-v7a", "armeabi")
        : List.of("armeabi-v7a", "armeabi");
  }

  private static List<String> checked(Platform platform, List<String> abis) {
    for (String abi : abis) {
      if (!ABIS_32.contains(abi) && !ABIS_64.contains(abi)) {
        throw new IllegalArgumentException(
            "'" + abi + "' is not an ABI; choose from " + ABIS_64 + " and " + ABIS_32);
      }
    }
    if (new HashSet<>(abis).size() < abis.size()) {
      throw new IllegalArgumentException("An ABI is given twice in " + abis);
    }
    if (!platform.has(Rule.ABI_LIST) && (abis.size() > 2 || !among(abis, ABIS_64).isEmpty())) {
      throw new IllegalArgumentException(
          "A device of API " + platform.api() + " has one or two 32-bit ABIs, not " + abis);
    }
    return abis;
  }

  private static List<String> among(List<String> abis, List<String> kind) {
    List<String> found = new ArrayList<>(abis);
    found.retainAll(kind);
    return found;
  }
}
