package dev.pmsim.cli.internal.host.report;

import dev.pmsim.cli.internal.host.io.Style;
import dev.pmsim.content.Intent;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.Explanation;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.platform.InstallCode;
import java.util.List;
import java.util.StringJoiner;

/** An {@link Explanation} under a heading, as {@code --explain} prints it. */
public final class ExplanationText {
  private ExplanationText() {}

  public static String of(InstallResult result, Style style) {
    String subject = "install" + result.packageName().map(name -> " of " + name).orElse("");
    return block(subject, outcome(result, style), result.explanation().toString(), style);
  }

  public static String of(String packageName, DeleteResult result, Style style) {
    String outcome = result.succeeded() ? style.good("succeeded") : style.bad(result.code().name());
    return block("uninstall of " + packageName, outcome, result.explanation().toString(), style);
  }

  /** Lists the filters that came close to matching an intent. */
  public static String of(Intent intent, List<String> nearMisses, Style style) {
    StringJoiner lines = new StringJoiner("\n");
    for (String line : nearMisses) {
      lines.add(PlainText.of(line));
    }
    String outcome = nearMisses.isEmpty() ? "no other filter comes close" : "near misses";
    return block(intent.toString(), outcome, lines.toString(), style);
  }

  static String outcome(InstallResult result, Style style) {
    return result.succeeded() ? style.good("succeeded") : style.bad(code(result.code()));
  }

  /** Both forms, since some levels print only the number. */
  public static String code(InstallCode code) {
    return code.name() + " (" + code.number() + ")";
  }

  private static String block(String subject, String outcome, String details, Style style) {
    return style.bold(PlainText.of(subject)) + ": " + outcome + "\n" + details.indent(2);
  }
}
