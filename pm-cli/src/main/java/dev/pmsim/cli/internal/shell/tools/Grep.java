package dev.pmsim.cli.internal.shell.tools;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.core.internal.os.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** {@code grep}, {@code egrep} and {@code fgrep}. */
public final class Grep {
  private static final int TROUBLE = 2;

  private final Invocation call;
  private final Flags flags;
  private final Pattern pattern;
  private final boolean showNames;
  private boolean found;

  private Grep(Invocation call, Flags flags, Pattern pattern, int files) {
    this.call = call;
    this.flags = flags;
    this.pattern = pattern;
    this.showNames = flags.has('H') || (files > 1 && !flags.has('h'));
  }

  public static int run(String name, Invocation call) {
    Flags flags = Flags.parse(call.arguments(), "EFHachilnoqvwx", "emABC");
    List<String> files = new ArrayList<>(flags.operands());
    if (!flags.has('e') && files.isEmpty()) {
      call.err().line("grep: no REGEX");
      return TROUBLE;
    }
    List<String> patterns = flags.has('e') ? flags.all('e') : List.of(files.remove(0));
    try {
      Grep grep = new Grep(call, flags, compile(name, flags, patterns), files.size());
      boolean allRead = Lines.eachInput(call, "grep", files, grep::search);
      return !allRead ? TROUBLE : grep.found ? 0 : 1;
    } catch (PatternSyntaxException e) {
      call.err().line("grep: bad regex: " + e.getDescription());
      return TROUBLE;
    } catch (StackOverflowError e) {
      // The JDK's matcher recurses once for each repeat of a group.
      call.err().line("grep: the pattern is too complex for a line this long");
      return TROUBLE;
    }
  }

  private static Pattern compile(String name, Flags flags, List<String> patterns) {
    StringJoiner any = new StringJoiner("|", "(?:", ")");
    for (String pattern : patterns) {
      any.add(
          flags.has('F') || name.equals("fgrep")
              ? Pattern.quote(pattern)
              : PosixRegex.toJava(pattern, flags.has('E') || name.equals("egrep")));
    }
    String regex = flags.has('w') ? "(?<!\\w)" + any + "(?!\\w)" : any.toString();
    return Pattern.compile(
        flags.has('x') ? "^" + regex + "$" : regex,
        Pattern.UNIX_LINES | (flags.has('i') ? Pattern.CASE_INSENSITIVE : 0));
  }

  private void search(String name, InputStream in) throws IOException {
    boolean oneIsEnough = flags.has('q') || flags.has('l');
    boolean printsLines = !oneIsEnough && !flags.has('c');
    int most = oneIsEnough ? 1 : flags.count('m', Integer.MAX_VALUE);
    Context context = new Context(name);
    Lines lines = new Lines(in, call.out());
    int matches = 0;
    while (matches < most || context.toFollow > 0) {
      String line = lines.next();
      if (line == null) {
        break;
      }
      boolean selected = matches < most && matcher(line).find() != flags.has('v');
      matches += selected ? 1 : 0;
      if (printsLines) {
        context.offer(line, selected);
      }
    }
    found |= matches > 0;
    if (flags.has('l') && matches > 0) {
      call.out().line(name);
    } else if (flags.has('c') && !oneIsEnough) {
      call.out().line((showNames ? name + ":" : "") + matches);
    }
  }

  private Matcher matcher(String line) {
    return pattern.matcher(new Watched(line, call.out()));
  }

  /** Prints the selected lines of one input, with those before and after them. */
  private final class Context {
    private final String name;
    private final int before = flags.count('B', flags.count('C', 0));
    private final int after = flags.count('A', flags.count('C', 0));
    private final Deque<String> held = new ArrayDeque<>();
    private long number;
    private long lastPrinted;
    int toFollow;

    Context(String name) {
      this.name = name;
    }

    void offer(String line, boolean selected) {
      number++;
      if (selected) {
        while (!held.isEmpty()) {
          print(number - held.size(), '-', held.remove());
        }
        printSelected(line);
        toFollow = after;
      } else if (toFollow > 0) {
        toFollow--;
        print(number, '-', line);
      } else if (held.add(line) && held.size() > before) {
        held.remove();
      }
    }

    private void printSelected(String line) {
      if (!flags.has('o')) {
        print(number, ':', line);
        return;
      }
      for (Matcher matcher = matcher(line); matcher.find(); ) {
        if (matcher.end() > matcher.start()) {
          print(number, ':', matcher.group());
        }
      }
    }

    private void print(long lineNumber, char separator, String text) {
      if ((before > 0 || after > 0) && lastPrinted > 0 && lineNumber > lastPrinted + 1) {
        call.out().line("--");
      }
      lastPrinted = lineNumber;
      String file = showNames ? PlainText.of(name) + separator : "";
      String position = flags.has('n') ? Long.toString(lineNumber) + separator : "";
      call.out().verbatim(file + position + text + "\n");
    }
  }

  /** A line that lets a pattern which backtracks for ever be interrupted or abandoned. */
  private static final class Watched implements CharSequence {
    private static final int READS_BETWEEN_CHECKS = 1 << 22;

    private final String text;
    private final Output out;
    private int reads;

    Watched(String text, Output out) {
      this.text = text;
      this.out = out;
    }

    @Override
    public char charAt(int index) {
      if (++reads % READS_BETWEEN_CHECKS == 0) {
        Signal.checkInterrupt();
        out.flush();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
