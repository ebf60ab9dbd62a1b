package dev.pmsim.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.Uids;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.signing.TestKey;
import dev.pmsim.writer.ApkWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs any line on a device. It must end with a status, and no command may trip over its own code.
 * Without {@code JAZZER_FUZZ=1} it replays the seeds.
 */
class ShellFuzzTest {
  private static final int[] LEVELS = {10, 23, 28, 34};
  private static final Pattern OWN_FAULT =
      Pattern.compile(
          "java\\.\\S*(NullPointer|OutOfBounds|ClassCast|IllegalState|NoSuchElement|Arithmetic"
              + "|NegativeArraySize|UncheckedIO|Concurrent|IllegalFormat|Error)(?!Exception: (Attempt to|\u2603))"
              + "|(?m)^(?!Error|Bad argument|Operation not allowed|Caused by)\\w+: java\\.");
  private static final List<String> SEEDS =
      List.of(
          "echo 'a b' \"$? ${A}\" \\$ `id -u` $(pwd) # c",
          "A=1; export B=2; ! false && (cd /data; exit 3) || { echo x >f; cat <f >>g 2>&1; }",
          "for i in /system/*/[a-f]?*; do if [ -d $i ]; then ls -la $i; elif test 1 -lt 2; then :; fi; done",
          "cat /system/build.prop | grep -E -A1 -o '^ro\\.[[:alpha:]]+' | sort -u | cut -d. -f2- | tail -3",
          "grep -E '[[:no such class:]]+' /system/build.prop",
          "getprop | head -n 2 | while read a b; do echo -e \"$b\\n\"; done | wc; sh -c 'df /data'",
          "mkdir -p d/e; cp a.apk d; mv d/a.apk d/b; chmod 600 d/b; touch d/c; rmdir d/e; rm -rf d",
          "pm install -r -t -i a.b a.apk; pm uninstall -k --user 0 a.b; pm install-existing a.b",
          "I=$(pm install-create -p a.b | grep -o '[0-9]*'); pm install-write -S 9 $I x.apk - <a.apk;"
              + " pm install-remove $I x; pm install-commit $I; pm install-abandon $I",
          "pm list packages -f -3 -U --user all; pm list permissions -g -d; pm list users; pm path a.b",
          "pm disable-user --user 0 a.b/.A; pm hide a.b; pm suspend a.b; pm clear a.b; pm dump a.b",
          "pm grant a.b android.permission.CAMERA; pm trim-caches 1G; pm move-package a.b internal",
          "pm create-user u; pm set-user-restriction --user 10 no_install_apps 1; pm remove-user 10",
          "pm set-home-activity a.b/.A; pm has-feature f 1; pm set-install-location 2; pm set-installer a.b c",
          "cmd package query-activities --brief -a x -d x://h/p -t a/b --ei k 1; pm resolve-activity a.b",
          "am start -W -S -n a.b/.A; am broadcast --user all -a x; am force-stop a.b; dumpsys package -f r",
          "settings put global a 1; sm unmount public:179,1; logcat -d -v long -s A:W; reboot");

  private static final Map<Integer, Device> devices = new HashMap<>();
  private static final Map<Integer, Snapshot> fresh = new HashMap<>();

  static Stream<Arguments> seeds() {
    return IntStream.range(0, LEVELS.length)
        .boxed()
        .flatMap(
            level ->
                SEEDS.stream().map(line -> Arguments.of(level.byteValue(), line.getBytes(UTF_8))));
  }

  @AfterAll
  static void shutDown() {
    devices.values().forEach(Device::close);
    devices.clear();
  }

  // Jazzer's agent would stay in the JVM and slow down every later test.
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @MethodSource("seeds")
  @FuzzTest(maxDuration = "5m")
  void fuzz(byte level, byte[] bytes) throws IOException {
    anyLineEndsWithAStatus(level, bytes);
  }

  @MethodSource("seeds")
  @ParameterizedTest
  void anyLineEndsWithAStatus(byte level, byte[] bytes) throws IOException {
    String line = bytes == null ? "" : new String(bytes, UTF_8);
    int api = LEVELS[level & 3];
    Device device = device(api);
    long writes = device.faults().writeCount();
    Impatient output = new Impatient();
    ShellIo io = new ShellIo(InputStream.nullInputStream(), output, output);
    DeviceShell shell = new DeviceShell(device, Uids.SHELL);

    DeviceShell.isIncomplete(line);
    int status = shell.run("cd /data/local/tmp\n" + line, io);

    if (device.faults().writeCount() != writes) {
      device.restore(requireNonNull(fresh.get(api)));
    }
    assertThat(status).isBetween(0, 255);
    if (!line.contains("java")) {
      assertThat(output.toString(UTF_8)).doesNotContainPattern(OWN_FAULT);
    }
    assertQuotingKeeps(line, device);
  }

  /** Whatever stands in single quotes reaches the command as it is. */
  private static void assertQuotingKeeps(String text, Device device) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ShellIo io = new ShellIo(InputStream.nullInputStream(), out, out);

    new DeviceShell(device, Uids.SHELL).run("echo -E '=" + text.replace("'", "'\\''") + "'", io);

    assertThat(out.toString(UTF_8)).isEqualTo("=" + text + "\n");
  }

  private static Device device(int api) throws IOException {
    Device device = devices.get(api);
    if (device == null) {
      device = Device.inMemory(DeviceConfig.api(api).withSeed(1).withCache(DeviceCache.create()));
      device.files().write("/data/local/tmp/a.apk", app());
      OutputStream none = OutputStream.nullOutputStream();
      ShellIo quiet = new ShellIo(InputStream.nullInputStream(), none, none);
      new DeviceShell(device, Uids.SHELL).run("pm install /data/local/tmp/a.apk", quiet);
      assertThat(device.packageManager().getPackageInfo("a.b")).isPresent();
      devices.put(api, device);
      fresh.put(api, device.snapshot());
    }
    return device;
  }

  private static byte[] app() {
    String manifest =
        """
        <manifest xmlns:android="http://schemas.android.com/apk/res/android" package="a.b">
          <uses-sdk android:minSdkVersion="9" android:targetSdkVersion="28"/>
          <uses-permission android:name="android.permission.CAMERA"/>
          <application android:hasCode="false">
            <activity android:name=".A">
              <intent-filter><action android:name="x"/></intent-filter>
            </activity>
          </application>
        </manifest>
        """;
    return ApkWriter.fromManifest(manifest).signedBy(TestKey.named("main")).toBytes();
  }

  /** A client that goes away after a while, which is what ends loops, sleeps and logcat. */
  private static final class Impatient extends ByteArrayOutputStream {
    private final long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
    private int flushes;

    @Override
    public synchronized void flush() throws IOException {
      if (++flushes > 2000 || size() > 1 << 20 || System.nanoTime() - deadline > 0) {
        throw new IOException("The client has gone");
      }
    }
  }
}
