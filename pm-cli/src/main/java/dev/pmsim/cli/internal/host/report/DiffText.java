package dev.pmsim.cli.internal.host.report;

import dev.pmsim.cli.internal.host.io.Style;
import dev.pmsim.content.Intent;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.SettingChange;
import dev.pmsim.core.SideEffects;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.fs.FileChange;
import java.util.List;

/** What changed on a device, as {@code --diff} prints it. */
public final class DiffText {
  private final StringBuilder text = new StringBuilder();
  private final Style style;

  private DiffText(Style style) {
    this.style = style;
  }

  public static String of(SideEffects effects, Style style) {
    DiffText diff = new DiffText(style);
    diff.files(effects.files());
    diff.settings(effects.settings());
    diff.broadcasts(effects.broadcasts());
    return diff.finish();
  }

  public static String ofFiles(List<FileChange> changes, Style style) {
    DiffText diff = new DiffText(style);
    diff.files(changes);
    return diff.finish();
  }

  private String finish() {
    return text.isEmpty() ? "nothing changed" : text.toString();
  }

  private void files(List<FileChange> changes) {
    heading("files", changes);
    for (FileChange change : changes) {
      line(change.toString());
    }
  }

  /** A record that came or went takes one line for each value, like one that changed. */
  private void settings(List<SettingChange> changes) {
    heading("settings", changes);
    for (SettingChange change : changes) {
      String name = change.subject() + " " + change.name() + ": ";
      if (change.before().isEmpty()) {
        line("+ " + name + change.after().orElse(""));
      } else if (change.after().isEmpty()) {
        line("- " + name + change.before().get());
      } else {
        line("~ " + name + change.before().get() + " -> " + change.after().get());
      }
    }
  }

  private void broadcasts(List<Broadcast> broadcasts) {
    heading("broadcasts", broadcasts);
    for (Broadcast broadcast : broadcasts) {
      Intent intent = broadcast.intent();
      line("> " + intent.action() + (intent.data() == null ? "" : " " + intent.data()));
    }
  }

  private void heading(String title, List<?> items) {
    if (!items.isEmpty()) {
      text.append(style.bold(title + ":")).append('\n');
    }
  }

  private void line(String marked) {
    String plain = PlainText.of(marked);
    String painted =
        switch (plain.charAt(0)) {
          case '+' -> style.good(plain);
          case '-' -> style.bad(plain);
          case '~' -> style.changed(plain);
          default -> plain;
        };
    text.append("  ").append(painted).append('\n');
  }
}
