package dev.pmsim.core;

/** A device's two volumes. Capacities and the card's state last across reboots. */
public interface Storage {
  /** Where an app's code can live. */
  enum Volume {
    INTERNAL,
    SD_CARD
  }

  long capacity(Volume volume);

  long freeBytes(Volume volume);

  void setCapacity(Volume volume, long bytes);

  boolean isCardMounted();

  /** Unmounts the card. Its apps vanish, but keep their records and data. */
  void ejectCard();

  /** Mounts the card. Its apps return. */
  void mountCard();
}
