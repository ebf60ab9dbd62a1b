package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.MKSH;

import dev.pmsim.cli.internal.shell.process.Invocation;
import java.util.List;

/** The shell's {@code echo}. mksh reads backslash escapes unless told not to, and ash only if. */
public final class Echo {
  private static final String ESCAPES = "abefnrtv\\";
  private static final String ESCAPED = "\007\b\033\f\n\r\t\013\\";

  private Echo() {}

  public static int run(Invocation call) {
    List<String> words = call.arguments();
    boolean newline = true;
    boolean escapes = call.has(MKSH);
    while (!words.isEmpty() && words.get(0).startsWith("-") && words.get(0).matches("-[neE]+")) {
      String flags = words.get(0);
      newline &= !flags.contains("n");
      escapes = !flags.contains("E") && (escapes || flags.contains("e"));
      words = words.subList(1, words.size());
    }
    String text = String.join(" ", words) + (newline ? "\n" : "");
    call.out().verbatim(escapes ? unescaped(text) : text);
    return 0;
  }

  private static String unescaped(String text) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < text.length() && !text.startsWith("\\c", i); i++) {
      boolean backslash = text.charAt(i) == '\\' && i + 1 < text.length();
      int escape = backslash ? ESCAPES.indexOf(text.charAt(i + 1)) : -1;
      result.append(escape < 0 ? text.charAt(i) : ESCAPED.charAt(escape));
      i += escape < 0 ? 0 : 1;
    }
    return result.toString();
  }
}
