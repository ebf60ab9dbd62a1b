package dev.pmsim.core.internal.storage;

import dev.pmsim.core.Storage;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.os.StoredSettings;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.Volume;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The internal volume and the SD card: their capacities, and whether the card is in. */
public final class Volumes {
  private static final String CARD_EJECTED = "card_ejected";
  private static final long DEFAULT_CAPACITY = 64L << 30;
  private static final long LARGEST_RESERVE = 500L << 20;

  private final FileStore files;
  private final StoredSettings stored;
  private final Volume internal;
  private final Volume card;

  /** Adds the volumes to a store that has none yet. */
  public Volumes(FileStore files) {
    this.files = files;
    this.stored = new StoredSettings(files.state(), "volumes");
    this.internal = files.mounts().addVolume("data", Volume.UNLIMITED, "/data");
    this.card =
        files.mounts().addVolume("sdcard", Volume.UNLIMITED, "/mnt/sdcard", "/storage/emulated/0");
  }

  /** Takes up the stored capacities and the card's state. */
  public void load() {
    internal.setCapacity(stored.getLong(Storage.Volume.INTERNAL.name(), Volume.UNLIMITED));
    card.setCapacity(stored.getLong(Storage.Volume.SD_CARD.name(), Volume.UNLIMITED));
    card.setMounted(stored.get(CARD_EJECTED).isEmpty());
  }

  public long capacity(Storage.Volume volume) {
    return stored.getLong(volume.name(), DEFAULT_CAPACITY);
  }

  public void setCapacity(Storage.Volume volume, long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("A capacity cannot be negative: " + bytes);
    }
    stored.put(volume.name(), Long.toString(bytes));
    load();
  }

  public boolean isCardMounted() {
    return card.isMounted();
  }

  void setCardMounted(boolean mounted) {
    stored.put(CARD_EJECTED, mounted ? null : "1");
    load();
  }

  public long free(Storage.Volume volume) {
    boolean external = volume == Storage.Volume.SD_CARD;
    Volume disk = external ? card : internal;
    if (disk.free() == 0) {
      return 0;
    }
    return Math.max(0, capacity(volume) - disk.used() - bytesInContainers(external));
  }

  /** What Android keeps free on internal storage, by refusing installs: a tenth, up to 500 MB. */
  public long reserve(Storage.Volume volume) {
    return volume == Storage.Volume.SD_CARD ? 0 : Math.min(capacity(volume) / 10, LARGEST_RESERVE);
  }

  /** Whether a package of this size fits. A volume with no set capacity is not even measured. */
  public boolean fits(Storage.Volume volume, long bytes) {
    if (volume == Storage.Volume.SD_CARD && !isCardMounted()) {
      return false;
    }
    return stored.get(volume.name()).isEmpty() || bytes <= free(volume) - reserve(volume);
  }

  /** Has installd, which asks the disk how much is free, see the capacity that is reported. */
  void freeCache(Installer installer, long bytes) throws InstallerException {
    internal.setCapacity(capacity(Storage.Volume.INTERNAL));
    try {
      installer.freeCache(bytes);
    } finally {
      internal.setCapacity(stored.getLong(Storage.Volume.INTERNAL.name(), Volume.UNLIMITED));
    }
  }

  private long bytesInContainers(boolean external) {
    try {
      long total = 0;
      for (String id : Containers.mounted(files, external)) {
        total += files.treeSize(Containers.MOUNTS + "/" + id);
      }
      return total;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
