package dev.pmsim.core.internal.image;

import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.List;

/** A data file whose lines are {@code kind|first level|last level|field|field...}. Immutable. */
final class LevelTable {
  private final List<Row> rows = new ArrayList<>();

  /** One line. Fields count from 0, after the levels. */
  record Row(char kind, int first, int last, List<String> fields) {
    /** Returns a field, which is empty if the line ends before it. */
    String text(int field) {
      return field < fields.size() ? fields.get(field) : "";
    }

    /** Returns a field in which a leading dot stands for the prefix. */
    String name(int field, String prefix) {
      return expand(text(field), prefix);
    }

    /** As {@link #name}, for a field of words. */
    List<String> names(int field, String prefix) {
      List<String> names = new ArrayList<>();
      for (String word : text(field).split(" ")) {
        if (!word.isEmpty()) {
          names.add(expand(word, prefix));
        }
      }
      return names;
    }

    private static String expand(String name, String prefix) {
      return name.startsWith(".") ? prefix + name : name;
    }
  }

  LevelTable(String resource) {
    for (String line : Resources.text(resource).split("\n")) {
      if (!line.startsWith("#")) {
        List<String> all = List.of(line.strip().split("\\|"));
        int first = Integer.parseInt(all.get(1));
        int last = Integer.parseInt(all.get(2));
        rows.add(new Row(line.charAt(0), first, last, all.subList(3, all.size())));
      }
    }
  }

  /** Returns the rows of one kind that hold at a level, in the file's order. */
  List<Row> rows(char kind, Platform platform) {
    List<Row> found = new ArrayList<>();
    for (Row row : rows) {
      if (row.kind() == kind && row.first() <= platform.api() && platform.api() <= row.last()) {
        found.add(row);
      }
    }
    return found;
  }
}
