package dev.pmsim.benchmarks.ours;

import dev.pmsim.benchmarks.Figures;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.ParsedPackage;
import java.nio.file.Path;
import java.util.concurrent.Callable;

/** Parses an APK file again and again. The parser has no cache. */
public final class Parsing {
  private Parsing() {}

  public static void main(String[] args) throws Exception {
    Path apk = Path.of(args[0]);
    Callable<ParsedPackage> parse = () -> PackageParser.forApi(28).parsePackage(apk);
    Figures.require(parse.call().packageName().equals("io.appium.android.apis"), apk);
    Figures.report(Figures.TIME, Figures.warmNanos(parse));
  }
}
