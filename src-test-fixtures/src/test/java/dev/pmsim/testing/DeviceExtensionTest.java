package dev.pmsim.testing;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInfo;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** Runs the nested classes as a user's tests, and looks at what JUnit reports. */
class DeviceExtensionTest {
  private static final Apk NOTES = apk("com.example.notes");

  static class Levels {
    @DeviceTest
    void usual(Device device, TestReporter reporter) {
      reporter.publishEntry("usual " + device.apiLevel());
    }

    @DeviceTest(api = {34, 10})
    void listed(Device device, TestReporter reporter) {
      reporter.publishEntry("listed " + device.apiLevel());
    }

    @DeviceTest(minApi = 35)
    void from(Device device, TestReporter reporter) {
      reporter.publishEntry("from " + device.apiLevel());
    }

    @DeviceTest(maxApi = 11)
    void upTo(Device device, TestReporter reporter) {
      reporter.publishEntry("up to " + device.apiLevel());
    }
  }

  @Test
  void aTestRunsOnceForEachLevelAndIsNamedAfterIt() {
    Events tests = run(Levels.class).testEvents();
    assertThat(reported(tests))
        .containsExactlyInAnyOrder(
            "usual 28", "listed 34", "listed 10", "from 35", "from 36", "up to 10", "up to 11");
    assertThat(tests.succeeded().map(event -> event.getTestDescriptor().getDisplayName()))
        .containsSequence("API 34", "API 10");
  }

  static class Mistakes {
    @DeviceTest(api = 9)
    void tooOld() {}

    @DeviceTest(api = 28, minApi = 23)
    void both() {}

    @DeviceTest(minApi = 30, maxApi = 29)
    void empty() {}
  }

  @Test
  void levelsThatCannotRunFailAndSayWhy() {
    assertThat(failures(run(Mistakes.class).containerEvents()))
        .extracting(Throwable::getMessage)
        .containsExactlyInAnyOrder(
            "@DeviceTest asks for API 9, but pmsim simulates 10-36",
            "@DeviceTest takes either api, or minApi and maxApi, not both",
            "@DeviceTest has minApi 30 above maxApi 29");
  }

  @DeviceTest(
      api = 34,
      abis = {"x86_64", "x86"},
      userdebug = true)
  void theAnnotationDescribesTheDevice(Device device) {
    assertThat(device.abis()).containsExactly("x86_64", "x86");
    assertThat(device).hasFile("/system/build.prop").containing("ro.build.type=userdebug");
    assertThat(device.now()).isEqualTo("2025-01-01T00:00:00Z");
  }

  @DeviceTest(api = 34)
  void theSameConfigGivesTheSameRandomNames(Device device, DeviceConfig config) {
    try (Device twin = Device.inMemory(config)) {
      assertThat(codePathOn(twin)).contains("~~").isEqualTo(codePathOn(device));
    }
  }

  static class Lifecycle {
    @BeforeEach
    void stage(Device device) {
      assertThat(device).doesNotHavePackage(NOTES.packageName());
      device.install(NOTES);
    }

    @DeviceTest(api = {23, 28})
    void update(Device device) {
      assertThat(device.install(NOTES.version(2), InstallFlag.REPLACE)).succeeded();
    }

    @AfterEach
    void check(Device device) {
      assertThat(device).hasPackage(NOTES.packageName()).atVersion(2);
    }
  }

  @Test
  void theMethodsAroundATestShareItsDeviceAndNoOtherTestDoes() {
    run(Lifecycle.class).testEvents().assertStatistics(tests -> tests.started(2).succeeded(2));
  }

  static class Failing {
    @DeviceTest
    void fails(Device device, AdbEndpoint adb) {
      device.install(NOTES);
      device.install(NOTES.signedBy("other"));
      throw new Escape(device, adb.port());
    }

    @DeviceTest
    void isSkipped(Device device) {
      abort();
    }
  }

  @Test
  void aFailureCarriesTheLogAndStillClosesEverything() {
    Events tests = run(Failing.class).testEvents();
    Escape failure = (Escape) failures(tests).get(0);
    assertThat(failure.getSuppressed()).hasSize(1);
    assertThat(failure.getSuppressed()[0])
        .hasMessageStartingWith("Log of the API 28 device:")
        .hasMessageContaining("com.example.notes");
    assertThat(reported(tests)).containsExactly(failure.getSuppressed()[0].getMessage());

    assertThatIllegalStateException().isThrownBy(() -> failure.device.install(NOTES));
    assertThatIOException()
        .isThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), failure.port).close());
  }

  static class FailingElsewhere {
    @DeviceTest
    void inAnObserver(Device device) {
      device
          .packageManager()
          .installPackage(NOTES, InstallOptions.of(), result -> assertThat(result).failed());
      device.awaitIdle();
    }
  }

  @Test
  void anAssertionOnTheDevicesThreadFailsTheTest() {
    List<Throwable> failures = failures(run(FailingElsewhere.class).testEvents());
    assertThat(failures).hasSize(1);
    assertThat(failures.get(0))
        .hasStackTraceContaining("but it succeeded")
        .hasStackTraceContaining("Log of the API 28 device:");
  }

  /** Lets a device outlive its test. */
  private static final class Escape extends RuntimeException {
    final transient Device device;
    final int port;

    Escape(Device device, int port) {
      this.device = device;
      this.port = port;
    }
  }

  static class Crowd {
    static final int AT_ONCE = 4;
    private static final CyclicBarrier ALL_THERE = new CyclicBarrier(AT_ONCE);

    @DeviceTest(minApi = 21, maxApi = 36)
    void mindsItsOwnDevice(Device device) throws Exception {
      ALL_THERE.await(2, TimeUnit.MINUTES);
      String own = "com.example.api" + device.apiLevel();
      assertThat(device.install(NOTES)).succeeded();
      assertThat(device.install(apk(own))).succeeded();
      device.reboot();
      assertThat(device.packageManager().getInstalledPackages())
          .extracting(PackageInfo::packageName)
          .containsExactly("android", own, NOTES.packageName());
    }
  }

  @Test
  void testsThatRunAtOnceDoNotMeet() {
    String parallel = "junit.jupiter.execution.parallel.";
    EngineTestKit.engine("junit-jupiter")
        .selectors(selectClass(Crowd.class))
        .configurationParameter(parallel + "enabled", "true")
        .configurationParameter(parallel + "mode.default", "concurrent")
        .configurationParameter(parallel + "config.strategy", "fixed")
        .configurationParameter(parallel + "config.fixed.parallelism", "" + 2 * Crowd.AT_ONCE)
        .execute()
        .testEvents()
        .assertStatistics(tests -> tests.started(16).succeeded(16));
  }

  private static String codePathOn(Device device) {
    device.install(NOTES);
    return device.packageManager().getApplicationInfo(NOTES.packageName()).orElseThrow().codePath();
  }

  private static EngineExecutionResults run(Class<?> tests) {
    return EngineTestKit.engine("junit-jupiter").selectors(selectClass(tests)).execute();
  }

  private static List<Throwable> failures(Events events) {
    return events
        .failed()
        .map(
            event ->
                event.getRequiredPayload(TestExecutionResult.class).getThrowable().orElseThrow())
        .toList();
  }

  private static List<String> reported(Events events) {
    return events.reportingEntryPublished().stream()
        .flatMap(
            event ->
                event.getRequiredPayload(ReportEntry.class).getKeyValuePairs().values().stream())
        .toList();
  }
}
