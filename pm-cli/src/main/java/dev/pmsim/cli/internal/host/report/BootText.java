package dev.pmsim.cli.internal.host.report;

import dev.pmsim.cli.internal.host.io.Style;
import dev.pmsim.core.BootReport;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.image.SystemProperties;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.platform.Reason;
import java.util.LinkedHashSet;
import java.util.Set;

/** A boot's scan, as {@code boot} prints it. */
public final class BootText {
  private BootText() {}

  /** Such as "Android 9 (API 28, user build)". */
  public static String describe(SimulatedDevice device) {
    SystemProperties properties = device.context().properties();
    String build = properties.debuggable() ? "userdebug" : "user";
    return PlainText.of(
        "Android "
            + properties.release()
            + " (API "
            + device.apiLevel()
            + ", "
            + build
            + " build)");
  }

  public static String of(SimulatedDevice device, Style style) {
    BootReport report = device.bootReport();
    StringBuilder text = new StringBuilder();
    int refused = 0;
    for (String directory : report.directories()) {
      StringBuilder entries = new StringBuilder();
      for (BootReport.Entry entry : report.entries()) {
        if (entry.directory().equals(directory)) {
          entries.append(line(entry, style));
          refused += entry.result().succeeded() ? 0 : 1;
        }
      }
      String name = PlainText.of(directory);
      text.append(entries.isEmpty() ? style.faint(name) : style.bold(name));
      text.append('\n').append(entries);
    }
    Set<String> notices = new LinkedHashSet<>(report.notices());
    notices.addAll(report.keptAside());
    for (String notice : notices) {
      text.append(style.changed("note: ")).append(PlainText.of(notice)).append('\n');
    }
    int packages = device.packageManager().getInstalledPackages().size();
    text.append("Booted ").append(describe(device)).append(": ").append(packages);
    text.append(packages == 1 ? " package" : " packages");
    return text.append(refused == 0 ? "" : ", " + refused + " not loaded").toString();
  }

  /** The checks that each APK went through. */
  public static String explain(BootReport report, Style style) {
    StringBuilder text = new StringBuilder();
    for (BootReport.Entry entry : report.entries()) {
      text.append(style.bold("scan of " + PlainText.of(entry.path()))).append(": ");
      text.append(ExplanationText.outcome(entry.result(), style)).append('\n');
      text.append(entry.result().explanation().toString().indent(2));
    }
    return text.toString();
  }

  private static String line(BootReport.Entry entry, Style style) {
    InstallResult result = entry.result();
    String name = "  " + PlainText.of(DevicePaths.name(entry.path())) + "  ";
    if (result.succeeded()) {
      return name + style.good(PlainText.of(result.packageName().orElse(""))) + "\n";
    }
    String why = result.explanation().reason().map(Reason::summary).orElse(result.message());
    return name
        + style.bad((entry.deleted() ? "removed, " : "skipped, ") + result.code().name())
        + (why.isEmpty() ? "" : ": " + PlainText.of(why))
        + "\n";
  }
}
