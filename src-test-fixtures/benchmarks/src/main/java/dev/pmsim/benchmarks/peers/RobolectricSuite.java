package dev.pmsim.benchmarks.peers;

import android.content.pm.PackageInfo;
import android.content.pm.PackageManager;
import dev.pmsim.benchmarks.Figures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.RunWith;
import org.junit.runner.notification.RunListener;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.annotation.Config;
import org.robolectric.shadow.api.Shadow;
import org.robolectric.shadows.ShadowPackageManager;

/** The test that every method of a generated subclass runs. Its argument names that class. */
@RunWith(RobolectricTestRunner.class)
@Config(sdk = 28)
public abstract class RobolectricSuite {
  @SuppressWarnings("deprecation") // versionCode
  protected static void test(String apk) throws PackageManager.NameNotFoundException {
    PackageManager packages = RuntimeEnvironment.getApplication().getPackageManager();
    ShadowPackageManager shadow = Shadow.extract(packages);
    shadow.installPackage(packages.getPackageArchiveInfo(apk, PackageManager.GET_ACTIVITIES));
    PackageInfo info = packages.getPackageInfo("de.rhab.helloworld", 0);
    Figures.require(info.versionCode == 1, info);
  }

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    List<Long> ends = new ArrayList<>();
    JUnitCore junit = new JUnitCore();
    junit.addListener(
        new RunListener() {
          @Override
          public void testFinished(Description test) {
            ends.add(System.nanoTime());
          }
        });
    Result result = junit.run(Class.forName(args[0]));
    Figures.reportSuite(ends);
    exit(result);
  }

  /** Robolectric's main thread would keep the JVM alive. */
  static void exit(Result result) {
    result.getFailures().forEach(failure -> System.out.println(failure.getTrace()));
    System.exit(result.wasSuccessful() ? 0 : 1);
  }
}
