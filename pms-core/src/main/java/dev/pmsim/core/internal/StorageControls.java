package dev.pmsim.core.internal;

import dev.pmsim.core.Storage;
import dev.pmsim.core.internal.storage.Volumes;
import java.util.function.Supplier;

/** The device's {@link Storage}. */
record StorageControls(Volumes volumes, Supplier<PackageManagerService> binder) implements Storage {
  @Override
  public long capacity(Storage.Volume volume) {
    return volumes.capacity(volume);
  }

  @Override
  public long freeBytes(Storage.Volume volume) {
    return volumes.free(volume);
  }

  @Override
  public void setCapacity(Storage.Volume volume, long bytes) {
    volumes.setCapacity(volume, bytes);
  }

  @Override
  public boolean isCardMounted() {
    return volumes.isCardMounted();
  }

  @Override
  public void ejectCard() {
    binder.get().card.setMounted(false);
  }

  @Override
  public void mountCard() {
    binder.get().card.setMounted(true);
  }
}
