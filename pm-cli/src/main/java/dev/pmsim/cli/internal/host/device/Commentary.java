package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.io.Invocation;
import dev.pmsim.cli.internal.host.report.BootText;
import dev.pmsim.cli.internal.host.report.ExplanationText;
import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.content.Intent;
import dev.pmsim.core.BootReport;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.os.PlainText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What pmsim adds on stderr to a device's own output: the explanations that {@code --explain} asks
 * for and, on a terminal, word of files that went to the trash. It is held back until the device
 * has had its say.
 */
final class Commentary implements ShellObserver {
  private final Device device;
  private final Console console;
  private final boolean explaining;
  private final List<String> pending = new ArrayList<>();
  private final Set<String> toldOfTrash = new HashSet<>();
  private @Nullable InstallResult latestInstall;

  Commentary(Device device, Console console, Invocation invocation, boolean ownBoot) {
    this.device = device;
    this.console = console;
    this.explaining = invocation.has(GlobalOption.EXPLAIN);
    if (!ownBoot) {
      markTrashAsTold();
    }
  }

  @Override
  public synchronized void installed(InstallResult result) {
    latestInstall = result;
    if (explaining) {
      pending.add(ExplanationText.of(result, console.errStyle()));
    }
  }

  @Override
  public synchronized void uninstalled(String packageName, DeleteResult result) {
    if (explaining) {
      pending.add(ExplanationText.of(packageName, result, console.errStyle()));
    }
  }

  @Override
  public synchronized void nearMisses(Intent intent, List<String> lines) {
    if (explaining) {
      pending.add(ExplanationText.of(intent, lines, console.errStyle()));
    }
  }

  @Override
  public synchronized void rebooted(BootReport report) {
    if (explaining) {
      pending.add(BootText.explain(report, console.errStyle()));
    }
  }

  @Override
  public synchronized void gaveUp(String reason) {
    if (explaining) {
      pending.add(console.errStyle().bold("gave up") + ": " + PlainText.of(reason));
    }
  }

  synchronized @Nullable InstallResult latestInstall() {
    return latestInstall;
  }

  synchronized void markTrashAsTold() {
    toldOfTrash.addAll(device.bootReport().keptAside());
  }

  synchronized void flush() {
    for (String text : pending) {
      console.printErr(text);
    }
    pending.clear();
    if (console.terminals().err()) {
      for (String notice : device.bootReport().keptAside()) {
        if (toldOfTrash.add(notice)) {
          console.warn(notice);
        }
      }
    }
  }
}
