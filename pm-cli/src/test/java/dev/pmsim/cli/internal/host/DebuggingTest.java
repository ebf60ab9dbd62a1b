package dev.pmsim.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.StringReference;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.event.BreakpointEvent;
import dev.pmsim.core.ApkSource;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.parser.PackageParser;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a device does differently when its JVM really is under a debugger. */
class DebuggingTest {
  private static final long TIME_OUT_MILLIS = 1500;
  private static final long PAUSE_MILLIS = TIME_OUT_MILLIS + 700;

  @TempDir Path directory;

  /** The programs below call this where the test stops them. */
  static void pauseHere() {}

  static ApkSource notes() {
    return ApkSource.of("notes.apk", SampleApps.NOTES.apk());
  }

  static final class TwoDevicesShareACache {
    public static void main(String[] arguments) {
      DeviceConfig config = DeviceConfig.api(28).withCache(DeviceCache.create());
      for (int i = 0; i < 2; i++) {
        try (Device device = Device.inMemory(config)) {
          System.out.println(device.install(notes()).code());
        }
      }
    }
  }

  @Test
  void everyDeviceParsesAndVerifiesForItself() throws Exception {
    List<String> work = new ArrayList<>();
    try (Debuggee program = Debuggee.ofMain(directory, TwoDevicesShareACache.class)) {
      program.breakAt(PackageParser.class.getName(), "parseApplication");
      program.breakAt("com.android.apksig.internal.apk.ApkSigningBlockUtils", "verifyIntegrity");
      for (BreakpointEvent hit = program.next(); hit != null; hit = program.next()) {
        if (hit.location().method().name().equals("parseApplication")) {
          work.add(((StringReference) Debuggee.evaluate(hit, "pkg.name")).value());
        } else if (!work.get(work.size() - 1).equals("verify")) {
          work.add("verify");
        }
      }
      assertThat(program.output()).isEqualTo("INSTALL_SUCCEEDED\n".repeat(2));
    }
    String notes = SampleApps.NOTES.packageName();
    assertThat(work).containsSubsequence("android", "verify", notes, "android", "verify", notes);
  }

  /** Were the time-out to fire first, it would allow the install. */
  static final class AVerifierRejectsLate {
    public static void main(String[] arguments) throws Exception {
      try (Device device = Device.inMemory(DeviceConfig.api(28))) {
        device.settings().put(DeviceSettings.VERIFIER_TIMEOUT, Long.toString(TIME_OUT_MILLIS));
        CompletableFuture<Integer> asked = new CompletableFuture<>();
        device.setVerifier(
            request -> {
              asked.complete(request.verificationId());
              return PackageVerifier.Verdict.NO_ANSWER;
            });
        CompletableFuture<InstallResult> result =
            CompletableFuture.supplyAsync(() -> device.install(notes()));
        int id = asked.join();
        pauseHere();
        device.awaitIdle();
        device.packageManager().asUid(0).verifyPendingInstall(id, PackageVerifier.Verdict.REJECT);
        System.out.print(result.join().code());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aVerifiersTimeDoesNotRunAtABreakpoint(boolean allThreads) throws Exception {
    try (Debuggee program = Debuggee.ofMain(directory, AVerifierRejectsLate.class)) {
      program.breakAt(DebuggingTest.class.getName(), "pauseHere");
      ThreadReference verifier = program.next().thread();
      if (allThreads) {
        Thread.sleep(PAUSE_MILLIS);
      } else {
        holdOnly(verifier, program);
      }
      assertThat(program.finish()).isEqualTo("INSTALL_FAILED_VERIFICATION_FAILURE");
    }
  }

  static final class InstalldAnswersLate {
    public static void main(String[] arguments) throws Exception {
      try (SimulatedDevice device = (SimulatedDevice) Device.inMemory(DeviceConfig.api(28))) {
        Installer installer = device.context().installer();
        installer.setTimeout(Duration.ofMillis(100));
        pauseHere();
        installer.ping();
        System.out.print("answered");
      }
    }
  }

  @Test
  void aPausedInstalldIsWaitedFor() throws Exception {
    try (Debuggee program = Debuggee.ofMain(directory, InstalldAnswersLate.class)) {
      program.breakAt(DebuggingTest.class.getName(), "pauseHere");
      program.next();
      holdOnly(program.thread("installd"), program);
      assertThat(program.finish()).isEqualTo("answered");
    }
  }

  /** As a breakpoint does that suspends only its own thread, which is Eclipse's default. */
  private static void holdOnly(ThreadReference thread, Debuggee program) throws Exception {
    program.resumeAllBut(thread);
    Thread.sleep(PAUSE_MILLIS);
    thread.resume();
  }
}
