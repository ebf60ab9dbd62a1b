package dev.pmsim.installd.internal;

import dev.pmsim.fs.internal.AndroidIds;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command and its arguments, which are numbered from 0. */
final class Request {
  private static final String NULL = "!";

  private final List<String> words = new ArrayList<>();

  /** Splits at every separator, so two spaces make an empty argument. */
  Request(String text, Dialect dialect) {
    boolean escaped = dialect.has(Dialect.Feature.BINDER_ARGUMENTS);
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || Frames.isSeparator(text.charAt(i))) {
        String word = text.substring(start, i);
        words.add(escaped ? Frames.unescape(word) : word);
        start = i + 1;
      }
    }
  }

  String command() {
    return words.get(0);
  }

  /** This request, if it has so many arguments. */
  Request with(int count) throws CommandFailure {
    int given = words.size() - 1;
    if (given != count) {
      throw new CommandFailure(
          command() + " requires " + count + " arguments (" + given + " given)");
    }
    return this;
  }

  String text(int index) {
    return words.get(index + 1);
  }

  @Nullable String nullable(int index) {
    return text(index).equals(NULL) ? null : text(index);
  }

  int integer(int index) {
    return (int) number(index);
  }

  /** As atoll reads it: the leading digits, so junk is 0; too many digits saturate. */
  long number(int index) {
    String text = text(index);
    boolean negative = text.startsWith("-");
    long value = 0;
    for (int i = negative || text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      value = value > (Long.MAX_VALUE - digit) / 10 ? Long.MAX_VALUE : value * 10 + digit;
    }
    return negative ? -value : value;
  }

  /** A uid or gid that app files may be given to. */
  int appOwner(int index) throws CommandFailure {
    int id = integer(index);
    if (id < AndroidIds.SYSTEM) {
      throw new CommandFailure("invalid uid/gid: " + id);
    }
    return id;
  }
}
