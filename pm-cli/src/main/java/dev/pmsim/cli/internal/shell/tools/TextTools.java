package dev.pmsim.cli.internal.shell.tools;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.Signal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code head}, {@code tail}, {@code wc}, {@code sort} and {@code cut}. */
public final class TextTools {
  private static final int MAX_HELD_CHARACTERS = 32 << 20;

  private final Invocation call;
  private final Flags flags;
  private long heldCharacters;

  private TextTools(Invocation call, Flags flags) {
    this.call = call;
    this.flags = flags;
  }

  public static int run(String name, Invocation call) {
    Flags flags =
        switch (name) {
          case "wc" -> Flags.parse(call.arguments(), "lwc", "");
          case "sort" -> Flags.parse(call.arguments(), "ru", "");
          case "cut" -> Flags.parse(call.arguments(), "", "df");
          default -> Flags.parse(withCountSpelledOut(call.arguments()), "", "n");
        };
    if (flags.operands().size() > 1) {
      throw new NotSimulated("more than one file");
    }
    TextTools tools = new TextTools(call, flags);
    Lines.Reader reader =
        switch (name) {
          case "head" -> (file, in) -> tools.head(new Lines(in, call.out()));
          case "tail" -> (file, in) -> tools.tail(new Lines(in, call.out()));
          case "sort" -> (file, in) -> tools.sort(new Lines(in, call.out()));
          case "cut" -> (file, in) -> tools.cut(new Lines(in, call.out()));
          default -> (file, in) -> tools.count(in);
        };
    return Lines.eachInput(call, name, flags.operands(), reader) ? 0 : 1;
  }

  /** Turns a first {@code -5} into {@code -n5}. */
  private static List<String> withCountSpelledOut(List<String> words) {
    List<String> spelled = new ArrayList<>(words);
    if (!words.isEmpty() && words.get(0).matches("-[0-9]+")) {
      spelled.set(0, "-n" + words.get(0).substring(1));
    }
    return spelled;
  }

  private void head(Lines lines) throws IOException {
    for (int left = flags.count('n', 10); left > 0; left--) {
      String line = lines.next();
      if (line == null) {
        return;
      }
      print(line);
    }
  }

  private void tail(Lines lines) throws IOException {
    int count = flags.count('n', 10);
    Deque<String> last = new ArrayDeque<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      last.add(held(line));
      if (last.size() > count) {
        heldCharacters -= last.remove().length() + 1;
      }
    }
    last.forEach(this::print);
  }

  private void sort(Lines lines) throws IOException {
    Collection<String> all = flags.has('u') ? new HashSet<>() : new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      all.add(held(line));
    }
    Comparator<String> order =
        flags.has('r') ? Comparator.reverseOrder() : Comparator.naturalOrder();
    all.stream().sorted(order).forEachOrdered(this::print);
  }

  private void cut(Lines lines) throws IOException {
    String delimiter = flags.last('d', "\t");
    Matcher range =
        Pattern.compile("([1-9][0-9]{0,8})(-([0-9]{0,9}))?").matcher(flags.last('f', ""));
    if (delimiter.length() != 1 || !range.matches()) {
      throw new NotSimulated("anything but -d CHARACTER with -f N, N- or N-M");
    }
    int first = Integer.parseInt(range.group(1));
    String end = range.group(2) == null ? range.group(1) : range.group(3);
    int last = end.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(end);
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> fields = List.of(line.split(Pattern.quote(delimiter), -1));
      int to = Math.min(last, fields.size());
      print(
          fields.size() == 1
              ? line
              : String.join(delimiter, fields.subList(Math.min(first - 1, to), to)));
    }
  }

  private void count(InputStream in) throws IOException {
    long[] counts = new long[3];
    boolean inWord = false;
    byte[] buffer = new byte[8192];
    for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
      Signal.checkInterrupt();
      for (int i = 0; i < length; i++) {
        boolean blank = buffer[i] == ' ' || (buffer[i] >= '\t' && buffer[i] <= '\r');
        counts[0] += buffer[i] == '\n' ? 1 : 0;
        counts[1] += blank || inWord ? 0 : 1;
        inWord = !blank;
      }
      counts[2] += length;
    }
    StringJoiner line = new StringJoiner(" ");
    for (int i = 0; i < counts.length; i++) {
      if (flags.values().isEmpty() || flags.has("lwc".charAt(i))) {
        line.add(Long.toString(counts[i]));
      }
    }
    flags.operands().forEach(line::add);
    call.out().line(line.toString());
  }

  private String held(String line) {
    heldCharacters += line.length() + 1;
    if (heldCharacters > MAX_HELD_CHARACTERS) {
      throw new UsageException("Out of memory");
    }
    return line;
  }

  private void print(String line) {
    call.out().verbatim(line + "\n");
  }
}
