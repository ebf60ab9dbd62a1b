package dev.pmsim.core.internal;

import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SignatureCache;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one {@link DeviceCache}. */
public final class SharedWork implements DeviceCache {
  private static final int MOST_IMAGES = 64;

  private final SignatureCache signatures = new SignatureCache();
  private final Map<String, StockImage> images = new HashMap<>();

  static @Nullable SharedWork of(DeviceConfig config) {
    return config.cache().orElse(null) instanceof SharedWork shared ? shared : null;
  }

  static StockImage imageFor(DeviceConfig config) throws IOException {
    SharedWork shared = of(config);
    return shared == null ? newImage(config) : shared.image(config);
  }

  SignatureCache signatures() {
    return signatures;
  }

  private synchronized StockImage image(DeviceConfig config) throws IOException {
    // A user's framework-res.apk can change between two devices, so it is read for each.
    if (config.frameworkRes().isPresent() || images.size() >= MOST_IMAGES) {
      return newImage(config);
    }
    String key = config.apiLevel() + " " + config.abis() + " " + config.isUserdebugBuild();
    StockImage image = images.get(key);
    if (image == null) {
      image = newImage(config);
      images.put(key, image);
    }
    return image;
  }

  private static StockImage newImage(DeviceConfig config) throws IOException {
    return StockImage.of(
        new Platform(config.apiLevel()),
        config.abis(),
        config.isUserdebugBuild(),
        config.frameworkRes().orElse(null));
  }
}
