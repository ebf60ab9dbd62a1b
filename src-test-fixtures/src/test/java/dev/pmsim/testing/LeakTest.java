package dev.pmsim.testing;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.fs.PowerCut;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Uses and closes a thousand devices. They get a JVM of their own, in which every thread, open file
 * and temporary file is theirs, and whose heap could not hold them all.
 */
class LeakTest {
  private static final int DEVICES = 1000;
  private static final int[] LEVELS = {10, 23, 28, 34};
  private static final int KINDS_OF_USE = 5;
  private static final Apk NOTES = apk("com.example.notes").nativeLibrary("armeabi", "libnotes.so");

  @Test
  void aThousandDevicesLeaveNothingBehind(@TempDir Path temporary) throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + temporary,
                "-cp",
                System.getProperty("java.class.path"),
                LeakTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(jvm.getInputStream().readAllBytes(), UTF_8);
    assertThat(jvm.waitFor()).as(output).isZero();
    assertThat(output).contains(DEVICES + " devices");
  }

  public static void main(String[] args) throws IOException {
    DeviceConfig config = DeviceConfig.defaults().withCache(DeviceCache.create());
    // The JDK starts threads and opens files of its own when something is first used.
    useDevices(config, LEVELS.length * KINDS_OF_USE);
    Set<Thread> threads = Thread.getAllStackTraces().keySet();
    long openFiles = openFiles();

    List<WeakReference<Device>> closed = useDevices(config, DEVICES);

    // Before any collection, which would close forgotten files for us.
    assertThat(openFiles()).isLessThanOrEqualTo(openFiles);
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(threads);
    assertThat(threads).noneMatch(thread -> !thread.isDaemon() && thread != Thread.currentThread());
    assertThat(Path.of(System.getProperty("java.io.tmpdir"))).isEmptyDirectory();
    // Where sockets go when the temporary directory's path is too long for them.
    String ours = "-" + ProcessHandle.current().pid() + "-";
    assertThat(new File("/tmp").list((parent, name) -> name.contains(ours))).isNullOrEmpty();
    System.gc();
    assertThat(closed).allMatch(device -> device.get() == null);
    System.out.println(closed.size() + " devices");
  }

  private static List<WeakReference<Device>> useDevices(DeviceConfig config, int count) {
    List<WeakReference<Device>> closed = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      try (Device device = Device.inMemory(config.withApiLevel(LEVELS[i % LEVELS.length]))) {
        assertThat(device.install(NOTES)).succeeded();
        leaveInSomeState(device, i % KINDS_OF_USE);
        closed.add(new WeakReference<>(device));
      }
    }
    return closed;
  }

  private static void leaveInSomeState(Device device, int kind) {
    switch (kind) {
      case 0 -> device.reboot();
      case 1 -> {
        device.faults().cutPowerDuringWrite(2);
        assertThrows(PowerCut.class, () -> device.install(NOTES, InstallFlag.REPLACE));
      }
      case 2 -> {
        device.faults().killInstalldAtCommand(1);
        device.uninstall(NOTES.packageName());
      }
      case 3 -> {
        device.setVerifier(request -> PackageVerifier.Verdict.NO_ANSWER);
        device
            .packageManager()
            .installPackage(NOTES, InstallOptions.of(InstallFlag.REPLACE), result -> {});
      }
      default -> AdbEndpoint.start(device).close();
    }
  }

  /** Sockets count too. Windows does not tell. */
  private static long openFiles() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }
}
