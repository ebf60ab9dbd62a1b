package dev.pmsim.cli.internal.host.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.shell.DeviceShell;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code shell}: one command line, or every line of stdin over one boot. */
final class ShellCommand implements DeviceCommand {
  private final List<String> words;

  ShellCommand(List<String> words) {
    this.words =
        !words.isEmpty() && words.get(0).equals("--") ? words.subList(1, words.size()) : words;
  }

  @Override
  public int run(Session session) throws IOException {
    DeviceShell shell = session.newShell();
    if (!words.isEmpty()) {
      // As with adb and ssh, the words are joined and split again by the device's shell.
      return shell.run(String.join(" ", words), session.io());
    }
    Console console = session.console();
    int status = 0;
    while (!shell.hasExited()) {
      session.commentary().flush();
      String text = readCommand(console, shell);
      if (text == null) {
        break;
      }
      if (!text.isBlank()) {
        status = shell.run(text, session.io());
        if (status == CommandFailure.BROKEN_PIPE) {
          break; // With endless input, nothing else would end a shell whose reader has gone.
        }
      }
    }
    return status;
  }

  private static @Nullable String readCommand(Console console, DeviceShell shell)
      throws IOException {
    String text = readLine(console, shell.prompt());
    while (text != null && DeviceShell.isIncomplete(text)) {
      String more = readLine(console, "> ");
      if (more == null) {
        break;
      }
      text += "\n" + more;
    }
    return text;
  }

  private static @Nullable String readLine(Console console, String prompt) throws IOException {
    return console.terminals().in() ? console.lines().readLine(prompt) : readLine(console.in());
  }

  /** Takes no more than the line, since what follows may be a command's input. */
  private static @Nullable String readLine(InputStream in) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int next = in.read();
    if (next < 0) {
      return null;
    }
    for (; next >= 0 && next != '\n'; next = in.read()) {
      bytes.write(next);
    }
    String line = bytes.toString(UTF_8);
    // A script from a Windows editor may have both.
    return line.substring(
        line.startsWith("\ufeff") ? 1 : 0, line.length() - (line.endsWith("\r") ? 1 : 0));
  }
}
