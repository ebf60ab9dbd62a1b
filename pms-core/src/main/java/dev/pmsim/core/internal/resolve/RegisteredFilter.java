package dev.pmsim.core.internal.resolve;

import dev.pmsim.content.IntentFilter;
import java.util.List;

/** One filter of one owner in a resolver. Two equal filters are still two registrations. */
public final class RegisteredFilter<T> {
  private final T owner;
  private final IntentFilter filter;

  /** The first of the owner's filters, a cheap stand-in for the owner in a set. */
  final RegisteredFilter<T> eldest;

  RegisteredFilter(T owner, IntentFilter filter, List<RegisteredFilter<T>> siblings) {
    this.owner = owner;
    this.filter = filter;
    this.eldest = siblings.isEmpty() ? this : siblings.get(0);
  }

  public T owner() {
    return owner;
  }

  public IntentFilter filter() {
    return filter;
  }
}
