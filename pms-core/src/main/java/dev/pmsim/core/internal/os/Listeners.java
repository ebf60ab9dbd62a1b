package dev.pmsim.core.internal.os;

import dev.pmsim.core.Subscription;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Callbacks of users' making. One that throws does not stop the others, or the device. */
public final class Listeners<T> {
  private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();
  private final Consumer<Throwable> onFailure;

  public Listeners(Consumer<Throwable> onFailure) {
    this.onFailure = onFailure;
  }

  public Subscription add(Consumer<T> listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  public boolean isEmpty() {
    return listeners.isEmpty();
  }

  public void tell(T event) {
    for (Consumer<T> listener : listeners) {
      try {
        listener.accept(event);
      } catch (RuntimeException | AssertionError e) {
        onFailure.accept(e);
      }
    }
  }
}
