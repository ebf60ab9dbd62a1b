package dev.pmsim.testing;

import java.util.function.Supplier;
import org.assertj.core.api.AbstractAssert;

/** What the kit's assertions share. */
abstract class KitAssert<S extends KitAssert<S, A>, A> extends AbstractAssert<S, A> {
  KitAssert(A actual, Class<S> selfType) {
    super(actual, selfType);
  }

  /** The value under test, which must be there. */
  final A subject() {
    if (actual == null) {
      isNotNull();
    }
    return actual;
  }

  /**
   * Fails unless the condition holds. The message is not a format, so it may hold an APK's text.
   */
  final S check(boolean holds, Supplier<String> message) {
    if (!holds) {
      throw failure("%s", message.get());
    }
    return myself;
  }

  /** Fails unless the values are equal, and hands both to the IDE to compare. */
  final S checkEqual(String what, Object found, Object expected) {
    if (!found.equals(expected)) {
      throw failureWithActualExpected(
          found, expected, "Expected %s to be %s, but it is %s", what, expected, found);
    }
    return myself;
  }
}
