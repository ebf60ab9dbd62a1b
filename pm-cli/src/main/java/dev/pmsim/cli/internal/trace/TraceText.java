package dev.pmsim.cli.internal.trace;

import dev.pmsim.cli.internal.host.io.Style;
import dev.pmsim.core.internal.os.PlainText;
import java.util.List;
import java.util.Locale;

/** A trace as a tree for the terminal: a call on each line, after the time that it took. */
final class TraceText {
  private static final String NO_TIME = " ".repeat(13);

  private final Style style;
  private final StringBuilder text = new StringBuilder();

  private TraceText(Style style) {
    this.style = style;
  }

  /** Every command begins with a boot, which is one line if the command went on to do more. */
  static String of(List<Call> roots, Style style) {
    TraceText tree = new TraceText(style);
    boolean onlyBoots = roots.stream().allMatch(TraceText::isBoot);
    for (Call root : roots) {
      if (onlyBoots || !isBoot(root)) {
        tree.add(root, "");
      } else if (root.landmark.equals(Landmarks.BOOT)) {
        tree.line(root, "", root.title() + style.faint(" ... ('boot --trace' shows the scan)"));
      }
    }
    return tree.text.toString();
  }

  private static boolean isBoot(Call call) {
    return call.landmark.equals(Landmarks.BOOT) || call.landmark.equals(Landmarks.SYSTEM_READY);
  }

  private void add(Call call, String indent) {
    line(call, indent, title(call) + outcome(call));
    String inner = indent + "  ";
    for (Call child : call.children) {
      add(child, inner);
    }
    if (!call.sequels.isEmpty()) {
      String thread = PlainText.of(call.sequels.get(0).thread.getName());
      text.append(NO_TIME + inner + style.faint("then, on the " + thread + " thread:") + "\n");
    }
    for (Call sequel : call.sequels) {
      add(sequel, inner);
    }
  }

  private void line(Call call, String indent, String words) {
    String time = String.format(Locale.ROOT, "%8.2f ms", (call.end - call.start) / 1e6);
    text.append(style.faint(time) + "  " + indent + words + "\n");
  }

  private String title(Call call) {
    String title = PlainText.of(call.title());
    return call.landmark.equals(Landmarks.INSTALLD) ? style.changed(title) : title;
  }

  /** A failure is spelled out where it began, and only marked in the calls that it ended. */
  private String outcome(Call call) {
    String outcome = PlainText.of(call.outcome);
    if (call.failure == null) {
      return outcome.isEmpty() ? "" : " -> " + outcome;
    }
    boolean passedOn = call.children.stream().anyMatch(child -> child.outcome.equals(call.outcome));
    return " " + style.bad(passedOn ? "failed" : "failed: " + outcome);
  }
}
