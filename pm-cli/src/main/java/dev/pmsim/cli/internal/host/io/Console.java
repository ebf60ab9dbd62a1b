package dev.pmsim.cli.internal.host.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.core.internal.os.PlainText;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The process that gave a command. When {@code serve} runs the command, that is another process
 * than this one, so commands use nothing of {@link System}.
 *
 * @param directory what relative paths start from
 * @param lines reads a person's lines when stdin is a terminal
 */
public record Console(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Path directory,
    Terminals terminals,
    LineSource lines) {

  /** The system property that the launcher sets; see {@link Terminals#of}. */
  public static final String TERMINALS = "pmsim.terminals";

  /** Where typed lines come from. */
  public interface LineSource {
    /** Shows the prompt, and returns the next line, or null at the end of input. */
    @Nullable String readLine(String prompt) throws IOException;
  }

  /** Nobody reads the output any more, as after {@code | head}. */
  public static final class Gone extends RuntimeException {
    private static final long serialVersionUID = 1;

    Gone(IOException cause) {
      super(cause);
    }
  }

  /** The launcher tells of terminals in the property {@value #TERMINALS}. */
  public static Console ofThisProcess() {
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Path.of(""),
        Terminals.of(System.getProperty(TERMINALS, ""), System.getenv()),
        new LineEditor());
  }

  /** Sends stderr where stdout goes. */
  public Console withOneOutput() {
    Terminals alike =
        new Terminals(terminals.in(), terminals.out(), terminals.out(), terminals.colour());
    return new Console(in, out, out, directory, alike, lines);
  }

  public Console withDirectory(Path newDirectory) {
    return new Console(in, out, err, newDirectory, terminals, lines);
  }

  /** The host file that an argument names. */
  public Path path(String argument) {
    try {
      return directory.resolve(argument);
    } catch (InvalidPathException e) {
      throw CommandFailure.usage("'" + argument + "' cannot be a file's name: " + e.getReason());
    }
  }

  /** Prints lines on stdout. */
  public void print(String text) {
    write(out, text);
  }

  /** Prints lines on stderr. */
  public void printErr(String text) {
    write(err, text);
  }

  /** Says something on stderr in pmsim's own name, so that it is not taken for the device's. */
  public void warn(String message) {
    printErr(errStyle().bold("pmsim:") + " " + PlainText.of(message));
  }

  public Style outStyle() {
    return new Style(terminals.out() && terminals.colour());
  }

  public Style errStyle() {
    return new Style(terminals.err() && terminals.colour());
  }

  /** Shows what is going on, in place of the last such line. An empty text clears it. */
  public void progress(String text) {
    if (terminals.err()) {
      send(err, "\r" + PlainText.of(text) + "\033[K");
    }
  }

  private static void write(OutputStream stream, String text) {
    if (!text.isEmpty()) {
      send(stream, text.endsWith("\n") ? text : text + "\n");
    }
  }

  private static void send(OutputStream stream, String text) {
    send(stream, text.getBytes(UTF_8));
  }

  /** Writes to one of the caller's streams, or throws {@link Gone}. */
  public static void send(OutputStream stream, byte[] bytes) {
    try {
      stream.write(bytes);
      stream.flush();
    } catch (IOException e) {
      throw new Gone(e);
    }
  }
}
