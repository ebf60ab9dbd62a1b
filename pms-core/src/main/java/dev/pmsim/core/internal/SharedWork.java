package dev.pmsim.core.internal;

import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.core.internal.os.Debugger;
import dev.pmsim.fs.internal.ContentPool;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SignatureCache;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The one {@link DeviceCache}. */
public final class SharedWork implements DeviceCache {
  private static final int MOST_IMAGES = 64;

  private final SignatureCache signatures = new SignatureCache();
  private final ContentPool contents = new ContentPool();
  private final Map<String, StockImage> images = new HashMap<>();
  private final Map<String, FirstBoot> firstBoots = new ConcurrentHashMap<>();

  /** None under a debugger: whoever steps through a boot wants the work done, not remembered. */
  static @Nullable SharedWork of(DeviceConfig config) {
    return !Debugger.isAttached() && config.cache().orElse(null) instanceof SharedWork shared
        ? shared
        : null;
  }

  static StockImage imageFor(DeviceConfig config) throws IOException {
    SharedWork shared = of(config);
    return shared == null ? newImage(config) : shared.image(config);
  }

  static @Nullable ContentPool contentsFor(DeviceConfig config) {
    SharedWork shared = of(config);
    return shared == null ? null : shared.contents;
  }

  static @Nullable FirstBoot firstBootFor(DeviceConfig config, Instant time) {
    SharedWork shared = of(config);
    if (shared == null || config.frameworkRes().isPresent()) {
      return null;
    }
    FirstBoot known = shared.firstBoots.get(keyOf(config));
    return known != null && known.time().equals(time) ? known : null;
  }

  static void keepFirstBootOf(RunningDevice device, DeviceConfig config) {
    SharedWork shared = of(config);
    if (shared != null
        && config.frameworkRes().isEmpty()
        && shared.firstBoots.size() < MOST_IMAGES) {
      shared.firstBoots.put(keyOf(config), FirstBoot.of(device));
    }
  }

  SignatureCache signatures() {
    return signatures;
  }

  private synchronized StockImage image(DeviceConfig config) throws IOException {
    // A user's framework-res.apk can change between two devices, so it is read for each.
    if (config.frameworkRes().isPresent() || images.size() >= MOST_IMAGES) {
      return newImage(config);
    }
    String key = keyOf(config);
    StockImage image = images.get(key);
    if (image == null) {
      image = newImage(config);
      images.put(key, image);
    }
    return image;
  }

  private static String keyOf(DeviceConfig config) {
    return config.apiLevel() + " " + config.abis() + " " + config.isUserdebugBuild();
  }

  private static StockImage newImage(DeviceConfig config) throws IOException {
    return StockImage.of(
        new Platform(config.apiLevel()),
        config.abis(),
        config.isUserdebugBuild(),
        config.frameworkRes().orElse(null));
  }
}
