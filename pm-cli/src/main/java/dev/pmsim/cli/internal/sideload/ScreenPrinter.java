package dev.pmsim.cli.internal.sideload;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.core.screens.Screen;
import java.io.PrintStream;
import java.util.List;

/** Prints screens as text. Whatever may come from an APK goes through {@link PlainText}. */
final class ScreenPrinter {
  private static final int WIDTH = 78;

  private final PrintStream out;
  private String heading = "";

  ScreenPrinter(PrintStream out) {
    this.out = out;
  }

  void print(Screen screen) {
    printHeading(screen);
    // Only this message holds the app's label, whose line breaks must not pass for ours.
    boolean quotesApp = screen.kind() == Screen.Kind.OUT_OF_SPACE;
    for (String line : quotesApp ? List.of(screen.message()) : screen.message().lines().toList()) {
      printWrapped(PlainText.of(line));
    }
    for (Screen.Access access : screen.permissions()) {
      out.println((access.isNew() ? "  NEW " : "    - ") + PlainText.of(access.label()));
    }
    if (screen.kind() != Screen.Kind.CONFIRM_INSTALL
        && !screen.permissions().isEmpty()
        && screen.newPermissions().isEmpty()) {
      out.println("This update requires no new permissions.");
    }
    printReason(screen);
  }

  void printReason(Screen screen) {
    screen.failure().ifPresent(code -> out.println("  " + code));
    screen
        .reason()
        .ifPresent(
            reason -> {
              printDetail("why", reason.summary());
              reason.values().forEach(this::printDetail);
              if (!reason.advice().isEmpty()) {
                printDetail("what to do", reason.advice());
              }
            });
  }

  void printStarted(Intent intent) {
    ComponentName activity = intent.component();
    String target = activity == null ? intent.toString() : activity.flattenToShortString();
    out.println("A device would now start " + PlainText.of(target) + ". No app code runs here.");
  }

  private void printDetail(String name, String value) {
    out.println("  " + PlainText.of(name + ": " + value));
  }

  private void printHeading(Screen screen) {
    String next =
        screen
            .app()
            .filter(app -> app.label().equals(screen.title()))
            .map(
                app ->
                    app.label()
                        + app.versionName().map(version -> " " + version).orElse("")
                        + " ("
                        + app.packageName()
                        + ")")
            .orElse(screen.title());
    if (!next.equals(heading)) {
      heading = next;
      out.println("== " + PlainText.of(next) + " ==");
    }
  }

  private void printWrapped(String paragraph) {
    String rest = paragraph;
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > 0) {
      int end = rest.lastIndexOf(' ', WIDTH);
      out.println(rest.substring(0, end));
      rest = rest.substring(end + 1);
    }
    out.println(rest);
  }
}
