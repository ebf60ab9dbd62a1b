package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.check.AppVerdicts;
import dev.pmsim.cli.internal.host.check.CheckText;
import dev.pmsim.cli.internal.host.check.CheckTree;
import dev.pmsim.cli.internal.host.check.Checker;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.report.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = {
      "Install on a device of each API level, and say where that fails and why.",
      "Exits with 0 if every level installs, 1 if some refuse, 2 if it could not check. The devices"
          + " are in memory. With --explain it also lists the checks that passed."
    })
final class CheckCommand implements HostCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "APK",
      description = "APKs or archives of them. A base and its splits are installed together.")
  List<Path> files = List.of();

  @Option(
      names = "--over",
      paramLabel = "OLD.apk",
      description = "Check an update of this version. Repeat it for the old version's splits.")
  List<Path> over = new ArrayList<>();

  @Option(
      names = "--api",
      paramLabel = "LEVELS",
      description = "Such as 21-36 or 23,28,34. Default: from the APK's minSdkVersion up.")
  @Nullable String levels;

  @Option(
      names = "--abi",
      paramLabel = "ABI",
      split = ",",
      description = "The devices' ABIs. Default: each level's ARM ones.")
  List<String> abis = new ArrayList<>();

  @Option(names = "-t", description = "Allow a testOnly APK.")
  boolean allowTest;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Set<GlobalOption> globalOptions() {
    return Set.of(GlobalOption.ROOT, GlobalOption.EXPLAIN);
  }

  @Override
  public int run(Context context) {
    Console console = context.console();
    List<AppVerdicts> verdicts;
    try {
      verdicts = check(console);
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      // Whatever went wrong, status 1 would tell a build that a device had refused the app.
      console.progress("");
      throw CommandFailure.usage(CommandFailure.describe(e));
    }
    boolean explain = context.invocation().has(GlobalOption.EXPLAIN);
    console.print(
        json
            ? Json.of(CheckTree.of(verdicts))
            : CheckText.of(verdicts, explain, console.outStyle()));
    return verdicts.stream().allMatch(AppVerdicts::installsEverywhere) ? 0 : CommandFailure.FAILED;
  }

  private List<AppVerdicts> check(Console console) throws IOException {
    NavigableSet<Integer> chosen = levels == null ? new TreeSet<>() : Levels.parse(levels);
    Checker checker = new Checker(abis, allowTest, console);
    return checker.check(HostApk.named(files, console), HostApk.named(over, console), chosen);
  }
}
