package dev.pmsim.core.internal.commit;

import dev.pmsim.core.internal.state.PackageState;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;

/**
 * One change to a device, made under the install lock. It edits a draft of the state, and does only
 * such file work as it has first said how to undo. What destroys things waits for the commit.
 *
 * <pre>{@code
 * try (Transaction transaction = store.begin()) {
 *   transaction.onRollback(Chore.delete(newCode));
 *   ... write newCode, edit transaction.state() ...
 *   transaction.afterCommit(Chore.delete(oldCode));
 *   transaction.commit();
 * }
 * }</pre>
 */
public final class Transaction implements AutoCloseable {
  private final StateStore store;
  private final Journal journal;
  private final PackageState state;

  /** What earlier transactions could not finish. */
  private final List<Chore> inherited;

  private final Deque<Chore> undo = new ArrayDeque<>();
  private final List<Chore> finish = new ArrayList<>();
  private final List<Chore> postponed = new ArrayList<>();
  private final List<Runnable> touches = new ArrayList<>();
  private boolean committed;

  Transaction(StateStore store, Journal journal, PackageState draft) {
    this.store = store;
    this.journal = journal;
    this.state = draft;
    this.inherited = new ArrayList<>(journal.chores());
  }

  /** The draft. */
  public PackageState state() {
    return state;
  }

  public Trash trash() {
    return store.trash();
  }

  /** Records how to undo the file work that the caller is about to do. */
  public void onRollback(Chore chore) throws IOException {
    undo.addFirst(chore);
    inherited.removeIf(chore::isSameAs);
    journal.replaceWith(inheritedAnd(undo));
  }

  /** Drops an old chore that would now destroy something wanted. */
  public void forget(Chore chore) throws IOException {
    if (inherited.removeIf(chore::isSameAs)) {
      journal.replaceWith(inheritedAnd(undo));
    }
  }

  public void afterCommit(Chore chore) {
    finish.add(chore);
  }

  /** As {@link #afterCommit}, but left for {@link StateStore#settle} after the broadcasts. */
  public void afterBroadcasts(Chore chore) {
    finish.add(chore);
    postponed.add(chore);
  }

  /** Runs a finishing touch after the commit's chores. It must be one that each boot repeats. */
  public void touchUp(Runnable touch) {
    touches.add(touch);
  }

  /** Writes the settings and publishes the draft. If it throws, nothing has changed. */
  public void commit() throws IOException {
    store.writer().write(this);
    journal.replaceWith(inheritedAnd(finish));
    committed = true;
    store.publish(state);
    store.settle(postponed);
    touches.forEach(Runnable::run);
  }

  /**
   * As {@link #commit}, but publishes the draft even if it cannot be written, so that a device with
   * a full disk still boots.
   */
  public void commitOrKeepInMemory() {
    try {
      commit();
    } catch (IOException e) {
      store
          .log()
          .warn(
              "Unable to write package manager settings, current changes will be lost at reboot: "
                  + e.getMessage());
      store.publish(state);
    }
  }

  @Override
  public void close() {
    try {
      if (!committed) {
        store.settle(List.of());
      }
    } finally {
      store.unlock();
    }
  }

  private List<Chore> inheritedAnd(Collection<Chore> own) {
    List<Chore> all = new ArrayList<>(inherited);
    all.addAll(own);
    return all;
  }
}
