package dev.pmsim.cli.internal.shell.process;

import dev.pmsim.cli.internal.intent.IntentArguments;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Android's way of reading a command line. Flags do not combine: {@code -rt} is {@code -r} with the
 * value {@code t}.
 */
public final class Arguments implements IntentArguments.Cursor {
  /** Android's number for every user. */
  public static final int ALL_USERS = -1;

  private final List<String> words;
  private final boolean strict;
  private int position;
  private @Nullable String attachedValue;

  private Arguments(List<String> words, boolean strict) {
    this.words = words;
    this.strict = strict;
  }

  /** As {@code ShellCommand} reads: a value that no option takes is an error. */
  public static Arguments strict(List<String> words) {
    return new Arguments(words, true);
  }

  /** As the stand-alone {@code pm} read: a value that no option takes is dropped. */
  public static Arguments lenient(List<String> words) {
    return new Arguments(words, false);
  }

  @Override
  public @Nullable String nextOption() {
    if (attachedValue != null && strict) {
      throw new IllegalArgumentException("No argument expected after \"" + previous() + "\"");
    }
    attachedValue = null;
    if (position == words.size() || !words.get(position).startsWith("-")) {
      return null;
    }
    String word = words.get(position++);
    if (word.length() > 2 && !word.startsWith("--")) {
      attachedValue = word.substring(2);
      return word.substring(0, 2);
    }
    return word.equals("--") ? null : word;
  }

  /** The value of the option just read, attached to it or in the next word. */
  public @Nullable String nextValue() {
    String attached = attachedValue;
    attachedValue = null;
    return attached != null ? attached : nextArg();
  }

  @Override
  public @Nullable String nextArg() {
    if (attachedValue != null && strict) {
      return nextValue();
    }
    return position < words.size() ? words.get(position++) : null;
  }

  @Override
  public String nextArgRequired() {
    String value = nextValue();
    if (value == null) {
      throw new IllegalArgumentException("Argument expected after \"" + previous() + "\"");
    }
    return value;
  }

  /** Takes all that is left. */
  public List<String> rest() {
    List<String> rest = new ArrayList<>();
    for (String word = nextArg(); word != null; word = nextArg()) {
      rest.add(word);
    }
    return rest;
  }

  /** Reads a number; a missing one fails as it does in Android, which parses a null. */
  public int nextInt() {
    String value = nextValue();
    if (value == null) {
      throw new NumberFormatException("s == null");
    }
    return Integer.parseInt(value);
  }

  /** Reads the value of {@code --user}. User 0 is always the current one. */
  public int nextUser() {
    return user(nextArgRequired());
  }

  public static int user(String word) {
    return switch (word) {
      case "all" -> ALL_USERS;
      case "current", "cur", "-2" -> 0;
      default -> {
        try {
          yield Integer.parseInt(word);
        } catch (NumberFormatException e) {
          throw new IllegalArgumentException("Bad user number: " + word, e);
        }
      }
    };
  }

  /** Refuses {@link #ALL_USERS} and the other pseudo-users. */
  public static int oneUser(int userId) {
    if (userId < 0) {
      throw new IllegalArgumentException("Call does not support special user #" + userId);
    }
    return userId;
  }

  private String previous() {
    return words.get(Math.max(0, position - 1));
  }
}
