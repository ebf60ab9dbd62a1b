package dev.pmsim.cli.internal.host.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Reads this process's terminal with editing and history. JLine is loaded at the first line. */
public final class LineEditor implements Console.LineSource {
  private @Nullable Editing editing;

  @Override
  public @Nullable String readLine(String prompt) throws IOException {
    if (editing == null) {
      editing = new Editing();
    }
    return editing.readLine(prompt);
  }

  private static final class Editing {
    private final LineReader reader;

    Editing() throws IOException {
      reader =
          LineReaderBuilder.builder()
              .terminal(TerminalBuilder.builder().encoding(UTF_8).dumb(true).build())
              // Quotes, backslashes and '!' are for the device's shell to read.
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
    }

    @Nullable String readLine(String prompt) {
      try {
        return reader.readLine(prompt.replace("%", "%%"));
      } catch (UserInterruptException controlC) {
        return "";
      } catch (EndOfFileException controlD) {
        return null;
      }
    }
  }
}
