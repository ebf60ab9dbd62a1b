package dev.pmsim.cli.internal.intent;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A cursor over a line whose words hold no spaces. */
final class Words implements IntentArguments.Cursor {
  private final Deque<String> words;

  Words(String line) {
    words = new ArrayDeque<>(List.of(line.split(" ")));
  }

  @Override
  public String nextOption() {
    return !words.isEmpty() && words.peek().startsWith("-") ? words.remove() : null;
  }

  @Override
  public String nextArg() {
    return words.poll();
  }

  @Override
  public String nextArgRequired() {
    return words.remove();
  }
}
