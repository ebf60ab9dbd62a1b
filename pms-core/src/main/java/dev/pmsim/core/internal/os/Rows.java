package dev.pmsim.core.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The format of the simulator's small private files: lines of tab-separated, escaped fields. */
public final class Rows {
  private Rows() {}

  public static byte[] encode(List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("\t", "", "\n");
      for (String field : row) {
        line.add(field.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A"));
      }
      text.append(line);
    }
    return text.toString().getBytes(UTF_8);
  }

  /** Returns the rows that have this many fields; none for a missing file. */
  public static List<List<String>> decode(byte @Nullable [] content, int fields) {
    List<List<String>> rows = new ArrayList<>();
    if (content == null) {
      return rows;
    }
    for (String line : new String(content, UTF_8).split("\n")) {
      List<String> row = new ArrayList<>();
      for (String field : line.split("\t", -1)) {
        row.add(field.replace("%0A", "\n").replace("%09", "\t").replace("%25", "%"));
      }
      if (row.size() == fields) {
        rows.add(row);
      }
    }
    return rows;
  }
}
