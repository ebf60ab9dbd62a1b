package dev.pmsim.core;

/** Ways to make a device fail. Counts start at 1, from the moment of the call. */
public interface Faults {
  /** Makes every write that needs space fail, until {@link #clear()}. */
  void fillDisk();

  /** Makes the nth write to the file system fail for lack of space. */
  void failWrite(int nth);

  /**
   * Cuts the power at the nth write to the file system. The call under way then fails, and the
   * device is dead until {@link Device#reboot()}.
   *
   * @param torn whether part of that write still reaches the disk
   */
  void cutPowerAtWrite(int nth, boolean torn);

  /**
   * Cuts the power instead of the nth write to the file system. The call under way then fails, and
   * the device is dead until {@link Device#reboot()}.
   */
  default void cutPowerAtWrite(int nth) {
    cutPowerAtWrite(nth, false);
  }

  /** As {@link #cutPowerAtWrite(int)}, but part of that write still reaches the disk. */
  default void cutPowerDuringWrite(int nth) {
    cutPowerAtWrite(nth, true);
  }

  boolean isPowerCut();

  /** How many writes the file system has seen. The difference over an action bounds the nth. */
  long writeCount();

  /**
   * Makes installd answer a command, such as {@code dexopt}, with failure until {@link #clear()}.
   */
  void failInstalld(String command);

  /**
   * Kills installd as it receives the nth command.
   *
   * @param restart whether init starts it again at once; if not, it stays dead until {@link
   *     #clear()} or a reboot
   */
  void killInstalldAtCommand(int nth, boolean restart);

  /**
   * Kills installd as it receives the nth command. It stays dead until {@link #clear()} or a
   * reboot.
   */
  default void killInstalldAtCommand(int nth) {
    killInstalldAtCommand(nth, false);
  }

  /** Has installd die as it receives the nth command, and init start it again at once. */
  default void crashInstalldAtCommand(int nth) {
    killInstalldAtCommand(nth, true);
  }

  /** Ends every fault but a power cut that has already happened. */
  void clear();
}
