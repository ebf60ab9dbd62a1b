package dev.pmsim.cli.internal.host.apk;

import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The toc.pb of a .apks archive: bundletool's {@code BuildApksResult}. Only it tells which APKs
 * make up one variant of the app, and which modules are left to be fetched on demand.
 */
final class TableOfContents {
  static final String NAME = "toc.pb";

  // Field numbers, from bundletool's commands.proto and targeting.proto.
  private static final int RESULT_VARIANT = 1;
  private static final int RESULT_ASSET_PACK = 3;
  private static final int VARIANT_TARGETING = 1;
  private static final int VARIANT_MODULE = 2;
  private static final int VARIANT_TARGETING_SDK_RUNTIME = 6;
  private static final int MODULE_METADATA = 1;
  private static final int MODULE_APK = 2;
  private static final int METADATA_ON_DEMAND = 2;
  private static final int METADATA_CONDITIONS = 5;
  private static final int METADATA_DELIVERY = 6;
  private static final int ASSET_METADATA_DELIVERY = 4;
  private static final int TARGETING_SDK = 1;
  private static final int APK_PATH = 2;
  private static final int APK_INSTANT = 5;
  private static final int DELIVERY_INSTALL_TIME = 1;

  private TableOfContents() {}

  /** The APKs that a first install at this level chooses from. */
  static List<String> apksFor(byte[] toc, Platform platform) throws IOException {
    ProtoMessage result = ProtoMessage.parse(toc);
    TreeMap<Long, List<String>> byFirstLevel = new TreeMap<>();
    for (ProtoMessage variant : result.messages(RESULT_VARIANT)) {
      ProtoMessage targeting = variant.message(VARIANT_TARGETING);
      List<String> apks = new ArrayList<>();
      for (ProtoMessage module : variant.messages(VARIANT_MODULE)) {
        ProtoMessage metadata = module.message(MODULE_METADATA);
        if (isInstallTime(metadata, METADATA_DELIVERY)
            && isMet(metadata.message(METADATA_CONDITIONS), platform)) {
          addApks(module, apks);
        }
      }
      if (!apks.isEmpty() && targeting.message(VARIANT_TARGETING_SDK_RUNTIME).number(1) == 0) {
        byFirstLevel
            .computeIfAbsent(firstLevel(targeting), level -> new ArrayList<>())
            .addAll(apks);
      }
    }
    if (byFirstLevel.isEmpty()) {
      return List.of();
    }
    // Below the lowest variant, the device is given that one, and says why it cannot run it.
    Map.Entry<Long, List<String>> fitting = byFirstLevel.floorEntry((long) platform.api());
    List<String> apks = (fitting == null ? byFirstLevel.firstEntry() : fitting).getValue();
    if (platform.has(Rule.SPLITS)) {
      for (ProtoMessage pack : result.messages(RESULT_ASSET_PACK)) {
        if (isInstallTime(pack.message(MODULE_METADATA), ASSET_METADATA_DELIVERY)) {
          addApks(pack, apks);
        }
      }
    }
    return List.copyOf(new LinkedHashSet<>(apks));
  }

  private static void addApks(ProtoMessage module, List<String> apks) throws IOException {
    for (ProtoMessage apk : module.messages(MODULE_APK)) {
      if (!apk.fields().contains(APK_INSTANT)) {
        apks.add(apk.text(APK_PATH));
      }
    }
  }

  private static boolean isInstallTime(ProtoMessage metadata, int deliveryField) {
    return metadata.number(deliveryField) <= DELIVERY_INSTALL_TIME
        && metadata.number(METADATA_ON_DEMAND) == 0;
  }

  /** A module with any other condition than a level, such as a country, is left out. */
  private static boolean isMet(ProtoMessage conditions, Platform platform) throws IOException {
    if (!Set.of(TARGETING_SDK).containsAll(conditions.fields())) {
      return false;
    }
    // A maximum is written as an alternative that begins just above it.
    long first = firstLevel(conditions);
    for (ProtoMessage alternative : conditions.message(TARGETING_SDK).messages(2)) {
      long next = alternative.message(1).number(1);
      if (first < next && next <= platform.api()) {
        return false;
      }
    }
    return first <= platform.api();
  }

  /** sdk_version_targeting.value.min.value */
  private static long firstLevel(ProtoMessage targeting) throws IOException {
    return targeting.message(TARGETING_SDK).message(1).message(1).number(1);
  }
}
