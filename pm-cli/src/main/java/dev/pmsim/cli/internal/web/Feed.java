package dev.pmsim.cli.internal.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest entries of a series, numbered so that a page can ask for those it has not seen. */
final class Feed {
  private final int capacity;
  private final Deque<Fields> entries = new ArrayDeque<>();
  private int last;

  Feed(int capacity) {
    this.capacity = capacity;
  }

  synchronized void add(Fields entry) {
    if (entries.size() == capacity) {
      entries.removeFirst();
    }
    entries.addLast(entry.put("number", ++last));
  }

  synchronized List<Fields> after(int seen) {
    long known = entries.size() - ((long) last - seen);
    return entries.stream().skip(Math.max(0, known)).toList();
  }
}
