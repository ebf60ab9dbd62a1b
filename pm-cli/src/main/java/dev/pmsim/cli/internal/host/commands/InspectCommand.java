package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.apk.ApkSet;
import dev.pmsim.cli.internal.host.apk.DeviceTraits;
import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.apk.SplitArchive;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.report.Fields;
import dev.pmsim.cli.internal.host.report.Json;
import dev.pmsim.cli.internal.host.report.Outline;
import dev.pmsim.cli.internal.host.report.PackageTree;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.ApkSignatureVerifier;
import dev.pmsim.signing.SigningDetails;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = {
      "Show what PackageParser sees in an APK, and who signed it.",
      "Exits with 1 if the parser refuses it. No device is needed."
    })
final class InspectCommand implements HostCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "APK",
      description = "An APK, a base and its splits, or an archive of them.")
  List<Path> files = List.of();

  @Option(names = "--api", paramLabel = "N", description = "Parse as this level. Default: 28.")
  int api = Platform.DEFAULT_API;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  public Set<GlobalOption> globalOptions() {
    return Set.of(GlobalOption.ROOT, GlobalOption.EXPLAIN);
  }

  @Override
  public int run(Context context) throws IOException {
    Console console = context.console();
    Platform platform = Levels.one(api);
    List<HostApk> named = HostApk.named(files, console);
    try (ApkSet set = ApkSet.open(named)) {
      List<HostApk> apks =
          set instanceof SplitArchive ? set.select(DeviceTraits.stock(platform)) : named;
      Map<String, ?> tree = describe(apks);
      console.print(json ? Json.of(tree) : Outline.of(tree, console.outStyle()));
      return 0;
    } catch (PackageParserException refused) {
      Map<String, ?> failure = failure(refused);
      console.warn(named.get(0).origin() + ": " + refused.reason().summary());
      console.print(json ? Json.of(failure) : Outline.of(failure, console.outStyle()));
      return CommandFailure.FAILED;
    }
  }

  private Map<String, ?> describe(List<HostApk> apks) throws PackageParserException {
    Map<Path, String> names = new HashMap<>();
    apks.forEach(apk -> names.put(apk.file(), apk.origin()));
    PackageParser parser =
        PackageParser.forApi(api).withFileNames(file -> names.getOrDefault(file, file.toString()));
    ParsedPackage parsed = parser.parsePackage(HostApk.files(apks));
    SigningDetails signing = SigningDetails.UNKNOWN;
    try {
      for (HostApk apk : apks) {
        signing = ApkSignatureVerifier.forApi(api).verify(apk.file(), apk.origin());
      }
      return PackageTree.of(parsed, signing).put("signatureFailure", null).toMap();
    } catch (PackageParserException unverified) {
      return PackageTree.of(parsed, SigningDetails.UNKNOWN)
          .put("signatureFailure", fieldsOf(unverified))
          .toMap();
    }
  }

  private static Map<String, ?> failure(PackageParserException refused) {
    Integer line = refused.line().isPresent() ? refused.line().getAsInt() : null;
    return new Fields().put("failure", fieldsOf(refused)).put("manifestLine", line).toMap();
  }

  private static Map<String, ?> fieldsOf(PackageParserException e) {
    return Fields.ofFailure(e.code(), e.getMessage(), e.reason());
  }
}
