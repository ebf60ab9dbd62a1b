package dev.pmsim.benchmarks.ours;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.pmsim.benchmarks.Figures;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** The test that every method of a generated subclass runs. Its argument names that class. */
public abstract class KitSuite {
  protected static void test(Device device, String apk) {
    InstallResult result = device.install(Path.of(apk));
    Figures.require(result.succeeded(), result);
    PackageInfo info = device.packageManager().getPackageInfo("de.rhab.helloworld").orElseThrow();
    Figures.require(info.versionCode() == 1, info);
  }

  public static void main(String[] args) throws IOException {
    List<Long> ends = new ArrayList<>();
    TestExecutionListener listener =
        new TestExecutionListener() {
          @Override
          public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            if (result.getThrowable().isPresent()) {
              System.out.println(result);
            } else if (test.isTest()) {
              ends.add(System.nanoTime());
            }
          }
        };
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request().selectors(selectClass(args[0])).build(),
            listener);
    Figures.reportSuite(ends);
  }
}
