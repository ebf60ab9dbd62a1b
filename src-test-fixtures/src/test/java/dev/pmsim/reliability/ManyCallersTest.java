package dev.pmsim.reliability;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ALREADY_EXISTS;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.reliability.Apps.APP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Filter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;

/** Threads query while others install, and never see half a package. */
class ManyCallersTest {
  private static final int ROUNDS = 40;

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicBoolean finished = new AtomicBoolean();

  @AfterEach
  void stop() {
    finished.set(true);
    threads.shutdown();
  }

  @DeviceTest(api = {10, 34})
  void anAppThatIsBeingUpdatedIsAlwaysThereAndWhole(Device device) throws Exception {
    PackageManager pm = device.packageManager().asUid(0);
    Apk first = Apps.APP_1;
    Apk second = Apps.app(APP, 1).versionName("b").activity(".Extra", Filter.launcher());
    assertThat(device.install(first).succeeded()).isTrue();

    List<Future<?>> readers = new ArrayList<>();
    readers.add(untilFinished(() -> assertWhole(pm.getPackageInfo(APP).orElseThrow())));
    readers.add(untilFinished(() -> assertOfOneVersion(pm)));
    readers.add(
        untilFinished(() -> assertThat(pm.resolveContentProvider(APP + ".v1")).isPresent()));
    Future<?> bystander =
        threads.submit(
            () -> {
              for (int i = 0; i < ROUNDS; i++) {
                assertThat(device.install(Apps.BYSTANDER_1).succeeded()).isTrue();
                assertThat(device.uninstall(Apps.BYSTANDER).succeeded()).isTrue();
              }
            });
    for (int i = 0; i < ROUNDS; i++) {
      assertThat(device.install(i % 2 == 0 ? second : first, InstallFlag.REPLACE).succeeded())
          .isTrue();
    }
    bystander.get();
    finished.set(true);
    for (Future<?> reader : readers) {
      reader.get();
    }

    assertThat(Invariants.brokenOn(device)).isEmpty();
  }

  @DeviceTest(api = {10, 34})
  void ofManyInstallsOfOnePackageOneWins(Device device) throws Exception {
    List<Callable<InstallCode>> installs =
        Collections.nCopies(
            8, () -> device.packageManager().install(Apps.APP_1, InstallOptions.of()).code());

    List<InstallCode> codes = new ArrayList<>();
    for (Future<InstallCode> install : threads.invokeAll(installs)) {
      codes.add(install.get());
    }

    assertThat(codes)
        .containsOnly(INSTALL_SUCCEEDED, INSTALL_FAILED_ALREADY_EXISTS)
        .containsOnlyOnce(INSTALL_SUCCEEDED);
    assertThat(Invariants.brokenOn(device)).isEmpty();
  }

  @DeviceTest(api = {10, 34})
  void aRebootUnderCallersLosesNothingThatWasAcknowledged(Device device) throws Exception {
    PackageManager pm = device.packageManager().asUid(0);
    Apps.installAndUse(device, Apps.BYSTANDER_1);
    Future<?> reader = untilFinished(() -> assertWhole(pm.getPackageInfo(Apps.BYSTANDER).get()));
    Future<?> rebooter = untilFinished(device::reboot);

    boolean installed = false;
    for (int i = 0; i < ROUNDS; i++) {
      installed ^=
          installed ? device.uninstall(APP).succeeded() : device.install(Apps.APP_1).succeeded();
      assertThat(pm.getPackageInfo(APP).isPresent()).isEqualTo(installed);
    }
    finished.set(true);
    reader.get();
    rebooter.get();
    device.reboot();

    assertThat(pm.getPackageInfo(APP).isPresent()).isEqualTo(installed);
    assertThat(Invariants.brokenOn(device)).isEmpty();
  }

  private Future<?> untilFinished(Runnable work) {
    return threads.submit(
        () -> {
          do {
            work.run();
            LockSupport.parkNanos(100_000);
          } while (!finished.get());
        });
  }

  private static void assertWhole(PackageInfo info) {
    assertThat(info.applicationInfo().isInstalled()).isTrue();
    assertThat(info.manifest().orElseThrow().longVersionCode()).isEqualTo(info.versionCode());
    assertThat(info.grantedPermissions()).contains("android.permission.INTERNET");
  }

  private static void assertOfOneVersion(PackageManager pm) {
    List<ResolveInfo> found =
        pm.queryIntentActivities(Intent.of(Intent.ACTION_MAIN).withPackage(APP));
    assertThat(found).hasSizeBetween(1, 2);
    assertThat(found.stream().map(it -> it.applicationInfo().sourceDir()).distinct()).hasSize(1);
  }
}
