package dev.pmsim.cli.internal.shell.tools;

import dev.pmsim.cli.internal.shell.process.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Rows whose columns are as wide as their widest cells, a space apart. */
final class Table {
  private final String alignments;
  private final int[] widths;
  private final List<List<String>> rows = new ArrayList<>();

  /** Takes {@code <} or {@code >} for each column. */
  Table(String alignments) {
    this.alignments = alignments;
    this.widths = new int[alignments.length()];
  }

  void add(Object... cells) {
    List<String> row = new ArrayList<>();
    for (int i = 0; i < cells.length; i++) {
      row.add(cells[i].toString());
      widths[i] = Math.max(widths[i], row.get(i).length());
    }
    rows.add(row);
  }

  void print(Output out) {
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner(" ");
      for (int i = 0; i < row.size(); i++) {
        String padding = i == row.size() - 1 ? "" : " ".repeat(widths[i] - row.get(i).length());
        line.add(alignments.charAt(i) == '<' ? row.get(i) + padding : padding + row.get(i));
      }
      out.line(line.toString());
    }
  }
}
