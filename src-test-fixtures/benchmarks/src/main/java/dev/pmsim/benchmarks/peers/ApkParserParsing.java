package dev.pmsim.benchmarks.peers;

import dev.pmsim.benchmarks.Figures;
import java.util.concurrent.Callable;
import net.dongliu.apk.parser.ApkFile;

/** net.dongliu:apk-parser. */
public final class ApkParserParsing {
  private ApkParserParsing() {}

  public static void main(String[] args) throws Exception {
    Callable<String> parse =
        () -> {
          try (ApkFile apk = new ApkFile(args[0])) {
            return apk.getApkMeta().getPackageName();
          }
        };
    Figures.require(parse.call().equals("io.appium.android.apis"), args[0]);
    Figures.report(Figures.TIME, Figures.warmNanos(parse));
  }
}
