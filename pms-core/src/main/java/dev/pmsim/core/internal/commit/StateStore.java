package dev.pmsim.core.internal.commit;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.core.internal.state.PackageState;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

/** Holds the published state, and lets one {@link Transaction} at a time replace it. */
public final class StateStore {
  /** Android's mInstallLock: the "LI" at the end of a method's name says that it is held. */
  private final ReentrantLock installLock = new ReentrantLock();

  private final DeviceLog log;

  private final Trash trash;
  private final Journal journal;
  private final SettingsWriter writer;
  private boolean closed;
  private volatile PackageState current = new PackageState().freeze();

  /** Opens the store, first finishing or undoing whatever the last run was in the middle of. */
  public StateStore(DeviceContext device) throws IOException {
    this.log = device.log();

    this.trash = new Trash(device);
    this.journal = new Journal(device, trash);
    this.writer = new SettingsWriter(device);
    if (!journal.chores().isEmpty()) {
      log.warn("Finishing interrupted work: " + journal.chores());
      journal.settle(List.of());
    }
  }

  /** The latest committed state. It never changes, so it needs no lock. */
  public PackageState current() {
    return current;
  }

  public boolean isLockedByCurrentThread() {
    return installLock.isHeldByCurrentThread();
  }

  public Trash trash() {
    return trash;
  }

  public Transaction begin() throws IOException {
    return begin(() -> current.draft());
  }

  /** Begins from a state of the caller's making, as a boot does. */
  public Transaction begin(Supplier<PackageState> draft) throws IOException {
    if (isLockedByCurrentThread()) {
      throw new IllegalStateException("A log listener cannot change the device that is logging");
    }
    installLock.lock();
    try {
      if (closed) {
        throw new IOException("the device has been shut down");
      }
      journal.settle(List.of());
      return new Transaction(this, journal, draft.get());
    } catch (IOException | RuntimeException e) {
      installLock.unlock();
      throw e;
    }
  }

  /** Commits a change that needs no file work. */
  public <R> R update(Function<PackageState, R> change) {
    try (Transaction transaction = begin()) {
      R result = change.apply(transaction.state());
      transaction.commit();
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException("Could not write the settings: " + e.getMessage(), e);
    }
  }

  /** Runs file work that changes no state, while no transaction is open. */
  public <R> R whileLocked(Function<PackageState, R> work) {
    installLock.lock();
    try {
      return work.apply(current);
    } finally {
      installLock.unlock();
    }
  }

  /** Does the chores that were left until after the broadcasts. */
  public void settle() {
    installLock.lock();
    try {
      if (!closed) {
        settle(List.of());
      }
    } finally {
      installLock.unlock();
    }
  }

  /**
   * Waits for the transaction that is open, and refuses any later one: it would write this boot's
   * state over the next one's.
   */
  public void close() {
    installLock.lock();
    try {
      closed = true;
    } finally {
      installLock.unlock();
    }
  }

  void settle(List<Chore> postponed) {
    try {
      journal.settle(postponed);
    } catch (IOException e) {
      // The chores stay in the journal, and the next transaction or boot starts with them.
      log.warn(String.valueOf(e.getMessage()));
    }
  }

  /** Makes a state the current one. The settings files must already hold it. */
  public void publish(PackageState state) {
    current = state.freeze();
  }

  DeviceLog log() {
    return log;
  }

  SettingsWriter writer() {
    return writer;
  }

  void unlock() {
    installLock.unlock();
  }
}
