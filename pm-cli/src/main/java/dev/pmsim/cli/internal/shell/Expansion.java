package dev.pmsim.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.cli.internal.shell.syntax.Glob;
import dev.pmsim.cli.internal.shell.syntax.Node;
import dev.pmsim.cli.internal.shell.syntax.Word;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Turns a command's words into its arguments: variables, substitutions, splitting, file names. */
final class Expansion {
  /** What Linux allows a command line. It keeps a runaway script from filling the heap. */
  private static final int MAX_CHARACTERS = 2 << 20;

  private final ShellState state;
  private final ShellIo io;
  private final List<String> fields = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder pattern = new StringBuilder();
  private boolean inField;
  private int characters;
  private int status;

  Expansion(ShellState state, ShellIo io) {
    this.state = state;
    this.io = io;
  }

  List<String> fields(List<Word> words) {
    for (Word word : words) {
      for (Word.Part part : word.parts()) {
        String value = valueOf(part);
        if (part.quoted()) {
          append(value, Glob.quote(value));
        } else if (part instanceof Word.Text) {
          append(value, value);
        } else {
          appendSplit(value);
        }
      }
      endField();
    }
    return List.copyOf(fields);
  }

  /** Expands a word that stays one, such as the value of an assignment. */
  String text(Word word) {
    StringBuilder whole = new StringBuilder();
    for (Word.Part part : word.parts()) {
      whole.append(valueOf(part));
    }
    return whole.toString();
  }

  /** The status of the latest substitution, or 0. */
  int status() {
    return status;
  }

  private String valueOf(Word.Part part) {
    if (part instanceof Word.Substitution substitution) {
      return counted(outputOf(substitution.script()));
    }
    return counted(
        part instanceof Word.Variable variable
            ? state.get(variable.name())
            : ((Word.Text) part).text());
  }

  private String counted(String value) {
    characters += value.length();
    if (characters > MAX_CHARACTERS) {
      throw new ShellException("Argument list too long");
    }
    return value;
  }

  private String outputOf(Node script) {
    Capture captured = new Capture();
    try {
      status = new Interpreter(state.fork()).run(script, io.withOut(captured));
    } catch (Signal signal) {
      if (captured.bytes.size() <= MAX_CHARACTERS) {
        throw signal;
      }
      throw new ShellException("Argument list too long");
    }
    String output = captured.bytes.toString(UTF_8);
    int end = output.length();
    while (output.startsWith("\n", end - 1)) {
      end--;
    }
    return output.substring(0, end);
  }

  private void appendSplit(String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == ' ' || c == '\t' || c == '\n') {
        endField();
      } else {
        append(String.valueOf(c), c == '\\' ? "\\\\" : String.valueOf(c));
      }
    }
  }

  private void append(String asText, String asPattern) {
    text.append(asText);
    pattern.append(asPattern);
    inField = true;
  }

  private void endField() {
    if (inField) {
      String glob = pattern.toString();
      List<String> names = Glob.literal(glob) == null ? namesMatching(glob) : List.of();
      fields.addAll(names.isEmpty() ? List.of(text.toString()) : names);
    }
    text.setLength(0);
    pattern.setLength(0);
    inField = false;
  }

  private List<String> namesMatching(String glob) {
    ShellFiles files = state.files();
    List<String> found = List.of("");
    String separator = "";
    for (String segment : glob.split("/", -1)) {
      String literal = Glob.literal(segment);
      List<String> longer = new ArrayList<>();
      for (String path : found) {
        String prefix = path + separator;
        for (String name : literal != null ? List.of(literal) : matches(files, prefix, segment)) {
          longer.add(counted(prefix + name));
        }
      }
      found = longer;
      separator = "/";
    }
    found.removeIf(name -> files.find(name) == null);
    return found;
  }

  private static List<String> matches(ShellFiles files, String directory, String segment) {
    List<String> names = new ArrayList<>();
    try {
      for (FileStat entry : files.list(directory.isEmpty() ? "." : directory)) {
        boolean hidden = entry.name().startsWith(".") && !segment.startsWith(".");
        if (!hidden && Glob.matches(segment, entry.name())) {
          names.add(entry.name());
        }
      }
    } catch (DeviceFileException unreadable) {
      return List.of(); // A directory that cannot be listed matches nothing, in silence.
    }
    return names;
  }

  /** A substitution's stdout. It fails when full, or when the line's own stdout has. */
  private final class Capture extends OutputStream {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      bytes.write(source, offset, length);
      if (bytes.size() > MAX_CHARACTERS) {
        throw new IOException("Too much output");
      }
    }

    @Override
    public void flush() throws IOException {
      io.out().flush();
    }
  }
}
