package dev.pmsim.benchmarks.peers;

import android.content.pm.PackageParser;
import dev.pmsim.benchmarks.Figures;
import java.io.File;
import java.util.concurrent.Callable;
import org.junit.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.annotation.Config;

/**
 * Android 9's PackageParser. It reads through a native AssetManager, which Robolectric supplies.
 */
@RunWith(RobolectricTestRunner.class)
@Config(sdk = 28)
public class AndroidParsing {
  private static final String APK_PROPERTY = "benchmark.apk";

  public static void main(String[] args) {
    System.setProperty(APK_PROPERTY, args[0]);
    RobolectricSuite.exit(JUnitCore.runClasses(AndroidParsing.class));
  }

  @Test
  public void parse() throws Exception {
    File apk = new File(System.getProperty(APK_PROPERTY));
    Callable<String> parse = () -> new PackageParser().parsePackage(apk, 0).packageName;
    Figures.require(parse.call().equals("io.appium.android.apis"), apk);
    Figures.report(Figures.TIME, Figures.warmNanos(parse));
  }
}
