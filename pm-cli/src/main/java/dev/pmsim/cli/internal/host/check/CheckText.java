package dev.pmsim.cli.internal.host.check;

import dev.pmsim.cli.internal.host.io.Style;
import dev.pmsim.cli.internal.host.report.ExplanationText;
import dev.pmsim.core.internal.os.PlainText;
import java.util.List;

/** The verdicts of {@code check}, for a person. */
public final class CheckText {
  private static final String DETAIL = " ".repeat(6);

  private final StringBuilder text = new StringBuilder();
  private final boolean explain;
  private final Style style;

  private CheckText(boolean explain, Style style) {
    this.explain = explain;
    this.style = style;
  }

  public static String of(List<AppVerdicts> apps, boolean explain, Style style) {
    CheckText report = new CheckText(explain, style);
    for (AppVerdicts app : apps) {
      report.title(app);
      app.ranges().forEach(report::range);
    }
    return report.text.toString();
  }

  private void title(AppVerdicts verdicts) {
    Version over = verdicts.over();
    String title = name(verdicts.app()) + (over == null ? "" : " over " + name(over));
    text.append(text.isEmpty() ? "" : "\n").append(style.bold(PlainText.of(title))).append('\n');
  }

  private static String name(Version version) {
    String files = String.join(" ", version.files());
    return version.packageName() == null
        ? files
        : files + " (" + version.packageName() + ", versionCode " + version.versionCode() + ")";
  }

  private void range(Verdict verdict) {
    text.append("  ").append(verdict.levels()).append(' ');
    Verdict.Refusal refused = verdict.refused();
    if (refused == null) {
      text.append(style.good("installs")).append('\n');
    } else {
      text.append(style.bad("refused")).append(": ");
      text.append(PlainText.of(refused.reason().summary())).append('\n');
      refusal(refused);
    }
    if (verdict.oldRefused() != null) {
      detail(
          "as a first install; the old version is refused",
          verdict.oldRefused().reason().summary());
    }
    Update update = verdict.update();
    if (update != null) {
      detail("data", update.dataSurvives() ? "survives" : "is lost");
      update.newPermissions().forEach(name -> detail("new permission", name));
      update.removedComponents().forEach(name -> detail("removed", name));
      update.newlyExported().forEach(name -> detail("now exported", name));
    }
    if (explain) {
      detail(
          "passed on API " + verdict.levels().first(), String.join(", ", verdict.passedChecks()));
    }
  }

  private void refusal(Verdict.Refusal refused) {
    if (refused.code() != null) {
      detail("code", ExplanationText.code(refused.code()));
    }
    refused.reason().values().forEach(this::detail);
    detail("what to do", refused.reason().advice());
  }

  private void detail(String name, String value) {
    if (!value.isEmpty()) {
      text.append(DETAIL).append(style.faint(PlainText.of(name) + ":"));
      text.append(' ').append(PlainText.of(value)).append('\n');
    }
  }
}
