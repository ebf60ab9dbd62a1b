package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_INSTALL_LOCATION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MEDIA_UNAVAILABLE;
import static dev.pmsim.platform.internal.Rule.DEFAULT_LOCATION_APPLIES;
import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;
import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK_IN_CONTAINER;
import static dev.pmsim.platform.internal.Rule.FREE_CACHE_BEFORE_FAILING;
import static dev.pmsim.platform.internal.Rule.MISSING_CARD_NAMED;

import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.Storage;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.storage.AppStorage;
import dev.pmsim.core.internal.storage.Volumes;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.Reason;

/** Chooses an install's volume from its flags, its manifest, the device's default and the space. */
public final class LocationPolicy {
  // The values of android:installLocation, which the device's default shares.
  private static final int AUTO = 0;
  private static final int INTERNAL_ONLY = 1;
  private static final int PREFER_EXTERNAL = 2;

  private final DeviceContext device;
  private final StateStore store;

  public LocationPolicy(DeviceContext device, StateStore store) {
    this.device = device;
    this.store = store;
  }

  void requireConsistent(InstallOptions options) throws PackageManagerException {
    boolean lockedInternally =
        options.has(InstallFlag.FORWARD_LOCK) && !device.has(FORWARD_LOCK_IN_CONTAINER);
    if (options.has(InstallFlag.EXTERNAL)
        && (options.has(InstallFlag.INTERNAL) || lockedInternally)) {
      throw new PackageManagerException(
          INSTALL_FAILED_INVALID_INSTALL_LOCATION,
          "Conflicting flags specified for installing on both internal and external",
          Reason.of("asks for the SD card and for internal storage at once")
              .with("flags", options.flags())
              .advise("Use -s without " + (lockedInternally ? "-l." : "-f.")));
    }
  }

  Storage.Volume choose(InstallOptions options, ApkLite apk, long size)
      throws PackageManagerException {
    if (options.has(InstallFlag.EXTERNAL)) {
      return requireSpace(Storage.Volume.SD_CARD, size);
    }
    PackageSetting installed = store.current().settings.get(apk.packageName());
    boolean replacing =
        options.has(InstallFlag.REPLACE) && store.current().loaded.contains(apk.packageName());
    if (options.has(InstallFlag.INTERNAL)
        || apk.installLocation() == INTERNAL_ONLY
        || (options.has(InstallFlag.FORWARD_LOCK) && !device.has(FORWARD_LOCK_IN_CONTAINER))
        || (replacing && installed != null && installed.isSystem())) {
      return requireSpace(Storage.Volume.INTERNAL, size);
    }
    if (apk.installLocation() == PREFER_EXTERNAL) {
      return either(Storage.Volume.SD_CARD, Storage.Volume.INTERNAL, size);
    }
    if (replacing && installed != null) {
      return requireSpace(
          installed.code().isExternal() ? Storage.Volume.SD_CARD : Storage.Volume.INTERNAL, size);
    }
    if (apk.installLocation() == AUTO) {
      return either(Storage.Volume.INTERNAL, Storage.Volume.SD_CARD, size);
    }
    boolean external =
        device.has(DEFAULT_LOCATION_APPLIES)
            && device.settings().getLong(DeviceSettings.DEFAULT_INSTALL_LOCATION, AUTO)
                == PREFER_EXTERNAL;
    return requireSpace(external ? Storage.Volume.SD_CARD : Storage.Volume.INTERNAL, size);
  }

  /** Returns the volume if the bytes fit on it, after freeing caches where the level does. */
  public Storage.Volume requireSpace(Storage.Volume volume, long size)
      throws PackageManagerException {
    Volumes volumes = device.volumes();
    if (volume == Storage.Volume.SD_CARD && !volumes.isCardMounted()) {
      throw new PackageManagerException(
          device.has(MISSING_CARD_NAMED)
              ? INSTALL_FAILED_MEDIA_UNAVAILABLE
              : INSTALL_FAILED_INSUFFICIENT_STORAGE,
          "",
          Reason.of("is meant for the SD card, which is not mounted")
              .at(FORWARD_LOCK.levels())
              .advise("Mount the card, or install with -f."));
    }
    if (!volumes.fits(volume, size)
        && volume == Storage.Volume.INTERNAL
        && device.has(FREE_CACHE_BEFORE_FAILING)) {
      AppStorage.freeCache(device, store, size + volumes.reserve(volume));
    }
    if (!volumes.fits(volume, size)) {
      throw new PackageManagerException(
          INSTALL_FAILED_INSUFFICIENT_STORAGE,
          "",
          Reason.of(
                  "does not fit on "
                      + (volume == Storage.Volume.INTERNAL ? "internal storage" : "the SD card"))
              .with("bytes needed", size)
              .with("bytes free", volumes.free(volume))
              .with("bytes that Android keeps free", volumes.reserve(volume))
              .advise("Free some space."));
    }
    return volume;
  }

  private Storage.Volume either(Storage.Volume preferred, Storage.Volume other, long size)
      throws PackageManagerException {
    boolean fallBack =
        !device.volumes().fits(preferred, size) && device.volumes().fits(other, size);
    return requireSpace(fallBack ? other : preferred, size);
  }
}
