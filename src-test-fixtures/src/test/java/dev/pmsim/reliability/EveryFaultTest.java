package dev.pmsim.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pmsim.core.Device;
import dev.pmsim.core.Subscription;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.Snapshot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Fails each write and each installd command of an operation in turn, and compares what is left
 * with the device that never began it and the device that finished it undisturbed.
 */
class EveryFaultTest {
  private SimulatedDevice device;
  private Operation operation;
  private Snapshot start;
  private Portrait before;
  private Portrait after;

  static Stream<Arguments> operations() {
    boolean everyLevel = "1".equals(System.getenv("PMSIM_EVERY_LEVEL"));
    return (everyLevel ? IntStream.rangeClosed(10, 36).boxed() : Stream.of(10, 23, 28, 34))
        .flatMap(
            api ->
                Stream.of(Operation.values())
                    .filter(operation -> operation.existsAt(api))
                    .map(operation -> Arguments.of(operation, api)));
  }

  @AfterEach
  void close() {
    device.close();
  }

  @ParameterizedTest(name = "{0} at API {1}")
  @MethodSource("operations")
  void itHappensWhollyOrNotAtAll(Operation tested, int api, TestReporter reporter)
      throws IOException {
    device = (SimulatedDevice) Device.inMemory(Apps.config(api));
    operation = tested;
    start = operation.prepare(device);
    Apps.disk(device).faults().countPrivateWrites(true);
    device.restore(start);
    before = Portrait.of(device);

    AtomicInteger commands = new AtomicInteger();
    long firstWrite = device.faults().writeCount();
    try (Subscription unused = device.onInstalld((request, reply) -> commands.incrementAndGet())) {
      assertThat(run()).isTrue();
    }
    long writes = device.faults().writeCount() - firstWrite;
    device.reboot();
    after = Portrait.of(device);
    assertThat(Invariants.brokenOn(device)).isEmpty();
    assertThat(operation.isBoot() || !after.equals(before)).as("it changes something").isTrue();

    List<String> findings = new ArrayList<>();
    for (Fault fault : Fault.values()) {
      for (int nth = 1; nth <= (fault.strikesInstalld() ? commands.get() : writes); nth++) {
        List<String> wrong = trial(fault, nth);
        if (!wrong.isEmpty()) {
          findings.add(fault + " at " + nth + ":\n  " + String.join("\n  ", wrong) + "\n");
        }
      }
    }
    reporter.publishEntry("steps", writes + " writes, " + commands + " commands");
    assertThat(findings).isEmpty();
  }

  private List<String> trial(Fault fault, int nth) throws IOException {
    List<String> wrong = new ArrayList<>();
    if (!operation.isBoot()) {
      device.restore(start);
    }
    fault.plan(device, nth);
    List<Portrait> allowed = List.of(before, after);
    try {
      allowed = List.of(run() ? after : before);
      // A caller acts on the answer at once, so it must be true before any reboot.
      if (!operation.isBoot() && !Portrait.packagesOf(device).equals(allowed.get(0).packages())) {
        wrong.add("the answer is not what queries show: " + Portrait.packagesOf(device));
      }
    } catch (PowerCut expected) {
      assertThat(device.faults().isPowerCut()).isTrue();
    } catch (RuntimeException e) {
      if (!isRefusalToRecover(e)) {
        wrong.add("it threw " + e);
      }
    }
    if (fault == Fault.DISK_FULL) {
      Throwable thrown = catchThrowable(device::reboot);
      if (thrown != null && !isRefusalToRecover(thrown)) {
        wrong.add("a boot with a full disk threw " + thrown);
      }
    } else if (fault == Fault.TORN_WRITE) {
      cutTheNextBootsToo();
    }
    device.faults().clear();
    device.reboot();

    wrong.addAll(Invariants.brokenOn(device));
    Portrait left = Portrait.of(device);
    wrong.addAll(
        allowed.stream()
            .map(left::differenceFrom)
            .map(lines -> lines.stream().filter(line -> !isExcused(fault, line)).toList())
            .min(Comparator.comparingInt(List::size))
            .orElseThrow());
    return wrong;
  }

  /** Each boot gets twice as far as the last, until one gets through. */
  private void cutTheNextBootsToo() {
    for (int nth = 2; device.faults().isPowerCut(); nth *= 2) {
      Apps.disk(device).faults().restorePower();
      Fault.TORN_WRITE.plan(device, nth);
      try {
        device.reboot();
      } catch (PowerCut expected) {
        assertThat(device.faults().isPowerCut()).isTrue();
      }
    }
  }

  /** With no room to keep a damaged file, a boot stops instead of writing over it. */
  private boolean isRefusalToRecover(Throwable thrown) {
    return operation == Operation.RECOVERY_BOOT
        && thrown.getCause() instanceof DeviceFileException cause
        && cause.path().startsWith(".pmsim/trash/");
  }

  /** As on Android, a dexopt that fails is mostly only logged, and leaves the code uncompiled. */
  private static boolean isExcused(Fault fault, String difference) {
    return fault != Fault.POWER_CUT
        && fault != Fault.TORN_WRITE
        && difference.startsWith("- ")
        && (difference.contains("/oat/") || difference.startsWith("- /data/dalvik-cache/"));
  }

  private boolean run() {
    if (operation.isBoot()) {
      device.restore(start);
      return true;
    }
    return operation.run(device);
  }
}
