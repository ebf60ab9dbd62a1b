package dev.pmsim.cli.internal.sideload;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Takes a person through the installer's screens for one APK, a line of input for each answer. */
public final class Sideload {
  private final InstallerFlow flow;
  private final BufferedReader in;
  private final PrintStream out;

  private Sideload(InstallerFlow flow, InputStream in, PrintStream out) {
    this.flow = flow;
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
    this.out = out;
  }

  /**
   * Asks until the installer closes. The end of the input cancels.
   *
   * @return 0 if the app was installed, and otherwise 1
   * @throws IOException if the APK is not a file that can be read
   */
  public static int run(InstallerApp installer, Path apk, InputStream in, PrintStream out)
      throws IOException {
    if (!Files.isRegularFile(apk) || !Files.isReadable(apk)) {
      throw new IOException(apk + (Files.exists(apk) ? ": not a readable file" : ": no such file"));
    }
    try (InstallerFlow flow = installer.open(apk)) {
      return new Sideload(flow, in, out).converse() ? 0 : 1;
    } finally {
      out.flush();
    }
  }

  private boolean converse() throws IOException {
    ScreenPrinter printer = new ScreenPrinter(out);
    boolean installed = false;
    Screen screen = flow.screen();
    while (screen.kind() != Screen.Kind.CLOSED) {
      printer.print(screen);
      if (screen.kind() == Screen.Kind.INSTALLING) {
        out.flush();
        screen = flow.await();
        continue;
      }
      installed |= screen.kind() == Screen.Kind.INSTALLED;
      List<Button> choices = choices(screen);
      Button answer = choices.size() == 1 ? choices.get(0) : ask(screen, choices);
      if (answer == Button.CANCEL && choices.size() > 1) {
        out.println("Cancelled. Nothing was installed.");
      }
      screen = flow.press(answer);
    }
    printer.printReason(screen);
    flow.startedActivity().ifPresent(printer::printStarted);
    return installed;
  }

  /** The enabled buttons, without the one that leads to a list of apps that a terminal lacks. */
  private static List<Button> choices(Screen screen) {
    return screen.buttons().stream()
        .filter(button -> screen.isEnabled(button) && button != Button.MANAGE_APPS)
        .toList();
  }

  /** Takes a button's name or the start of it, or yes or no. Nothing means the way out. */
  private Button ask(Screen screen, List<Button> choices) throws IOException {
    Button no = choices.get(0);
    Button yes = choices.get(choices.size() - 1);
    while (true) {
      out.print(screen.label(yes) + "? [y/N] ");
      out.flush();
      String line = in.readLine();
      out.println();
      String answer = line == null ? "" : line.strip().toLowerCase(Locale.ROOT);
      boolean refuses = "no".startsWith(answer) || names(screen.label(no), answer);
      boolean agrees = "yes".startsWith(answer) || names(screen.label(yes), answer);
      if (answer.isEmpty() || refuses != agrees) {
        return refuses ? no : yes;
      }
      out.println("Answer y for " + screen.label(yes) + ", or n for " + screen.label(no) + ".");
    }
  }

  private static boolean names(String label, String answer) {
    return label.toLowerCase(Locale.ROOT).startsWith(answer);
  }
}
