package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.TOYBOX_FILE_TOOLS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.fs.DeviceFileException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a tool's input a line at a time, so that it can follow a stream that has no end. */
public final class Lines {
  private static final int MAX_LINE_BYTES = 4 << 20;

  /** What a tool does with one input. */
  interface Reader {
    void read(String name, InputStream in) throws IOException;
  }

  private final InputStream in;
  private final Output out;
  private final byte[] buffer = new byte[8192];
  private int position;
  private int limit;

  /** Flushes {@code out} before each read that might wait. */
  Lines(InputStream in, Output out) {
    this.in = in;
    this.out = out;
  }

  /**
   * Gives the reader each named file, or stdin for none or for "-". Returns false if one could not
   * be read, after saying so.
   */
  static boolean eachInput(Invocation call, String tool, List<String> names, Reader reader) {
    boolean allRead = true;
    for (String name : names.isEmpty() ? List.of("-") : names) {
      try {
        if (name.equals("-")) {
          reader.read("(standard input)", call.in());
        } else {
          try (InputStream file = call.files().read(name)) {
            reader.read(name, file);
          }
        }
      } catch (DeviceFileException e) {
        boolean named = call.has(TOYBOX_FILE_TOOLS) || !tool.equals("cat");
        call.err().line((named ? tool + ": " : "") + name + ": " + e.errno().text());
        allRead = false;
      } catch (IOException e) {
        throw Signal.brokenStream(e);
      }
    }
    return allRead;
  }

  /** One line and not a byte more, so that the next command gets the rest; null at the end. */
  public static @Nullable String unbuffered(InputStream in) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      int b = in.read();
      for (; b >= 0 && b != '\n'; b = in.read()) {
        append(line, b);
      }
      return b < 0 && line.size() == 0 ? null : line.toString(UTF_8);
    } catch (IOException e) {
      throw Signal.brokenStream(e);
    }
  }

  /** The next line without its newline; null at the end. */
  @Nullable String next() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (position < limit || fill()) {
      byte b = buffer[position++];
      if (b == '\n') {
        return line.toString(UTF_8);
      }
      append(line, b);
    }
    return line.size() == 0 ? null : line.toString(UTF_8);
  }

  private boolean fill() throws IOException {
    Signal.checkInterrupt();
    out.flush();
    position = 0;
    limit = in.read(buffer);
    return limit > 0;
  }

  private static void append(ByteArrayOutputStream line, int b) {
    if (line.size() == MAX_LINE_BYTES) {
      throw new UsageException("line too long");
    }
    line.write(b);
  }
}
