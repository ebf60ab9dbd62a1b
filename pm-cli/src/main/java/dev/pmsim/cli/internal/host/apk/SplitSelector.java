package dev.pmsim.cli.internal.host.apk;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps, of each module's configuration splits, those for a device's ABI, screen and language. */
final class SplitSelector {
  private static final String CONFIG = "config.";
  private static final Set<String> ABIS =
      Set.of("armeabi", "armeabi_v7a", "arm64_v8a", "x86", "x86_64", "mips", "mips64", "riscv64");
  private static final Map<String, Integer> DENSITIES =
      Map.of(
          "ldpi", 120, "mdpi", 160, "tvdpi", 213, "hdpi", 240, "xhdpi", 320, "xxhdpi", 480,
          "xxxhdpi", 640);

  /** Android still files these languages' resources under the codes that ISO withdrew. */
  private static final Map<String, String> OLD_LANGUAGE_CODES =
      Map.of("he", "iw", "id", "in", "yi", "ji", "fil", "tl");

  private SplitSelector() {}

  /** An APK and what it is for. An empty ABI or language, or no density, suits every device. */
  record Candidate<T>(T apk, String module, String abi, int density, String language) {

    /** Reads a split's name, such as {@code config.xhdpi} or {@code camera.config.x86}. */
    static <T> Candidate<T> split(T apk, @Nullable String splitName) {
      int config = splitName == null ? -1 : ("." + splitName).lastIndexOf("." + CONFIG);
      if (splitName == null || config < 0) {
        return new Candidate<>(apk, "", "", 0, "");
      }
      String target = splitName.substring(config + CONFIG.length());
      return new Candidate<>(
          apk,
          splitName.substring(0, config),
          ABIS.contains(target) ? target : "",
          DENSITIES.getOrDefault(target, 0),
          isLanguage(target) ? target : "");
    }

    /** Reads the end of a standalone APK's file name, such as {@code armeabi_v7a_hdpi}. */
    static <T> Candidate<T> standalone(T apk, String targets) {
      int last = targets.lastIndexOf('_');
      int density = DENSITIES.getOrDefault(targets.substring(last + 1), 0);
      String abi = density == 0 ? targets : targets.substring(0, Math.max(0, last));
      return new Candidate<>(apk, "", ABIS.contains(abi) ? abi : "", density, "");
    }
  }

  static <T> List<T> select(List<Candidate<T>> candidates, DeviceTraits device) {
    Map<String, String> bestAbi = new HashMap<>();
    Map<String, Integer> bestDensity = new HashMap<>();
    for (Candidate<T> each : candidates) {
      if (!each.abi().isEmpty()) {
        // If none fits, one is kept all the same: the device then says why it cannot run the app.
        bestAbi.merge(
            each.module(), each.abi(), (a, b) -> rank(b, device) < rank(a, device) ? b : a);
      }
      if (each.density() != 0) {
        bestDensity.merge(each.module(), each.density(), (a, b) -> nearer(a, b, device.density()));
      }
    }
    List<T> chosen = new ArrayList<>();
    for (Candidate<T> each : candidates) {
      if ((each.abi().isEmpty() || each.abi().equals(bestAbi.get(each.module())))
          && (each.density() == 0 || each.density() == bestDensity.getOrDefault(each.module(), 0))
          && (each.language().isEmpty() || speaks(device, each.language()))) {
        chosen.add(each.apk());
      }
    }
    return chosen;
  }

  private static int rank(String abi, DeviceTraits device) {
    for (int i = 0; i < device.abis().size(); i++) {
      if (device.abis().get(i).replace('-', '_').equals(abi)) {
        return i;
      }
    }
    return Integer.MAX_VALUE;
  }

  /** As the resource system chooses: scaling down counts as twice as good as scaling up. */
  private static int nearer(int a, int b, int screen) {
    int low = Math.min(a, b);
    int high = Math.max(a, b);
    if (screen <= low || screen >= high) {
      return screen <= low ? low : high;
    }
    return (2 * low - screen) * high > screen * screen ? low : high;
  }

  private static boolean speaks(DeviceTraits device, String language) {
    return language.equals(device.language())
        || language.equals(OLD_LANGUAGE_CODES.get(device.language()));
  }

  private static boolean isLanguage(String target) {
    return target.matches("[a-z]{2,3}") && !target.equals("atc"); // A texture format.
  }
}
