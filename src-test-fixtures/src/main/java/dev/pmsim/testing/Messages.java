package dev.pmsim.testing;

import java.util.Collection;

/** The parts that failure messages are made of. */
final class Messages {
  private Messages() {}

  /** One item a line, indented, or "none". */
  static String lines(Collection<?> items) {
    if (items.isEmpty()) {
      return " none";
    }
    StringBuilder text = new StringBuilder();
    for (Object item : items) {
      text.append(indented(item));
    }
    return text.toString();
  }

  /** On a line of its own. */
  static String indented(Object text) {
    return ("\n" + text.toString().stripTrailing()).replace("\n", "\n  ");
  }
}
