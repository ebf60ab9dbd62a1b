package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.ApkSource;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code root}, {@code unroot}, {@code remount} and {@code reboot}. */
class RestartTest {
  static void becomeRoot(Served served) throws IOException {
    restart(served, "root:", "restarting adbd as root\n");
  }

  private static void restart(Served served, String service, String farewell) throws IOException {
    try (WireClient client = served.connect()) {
      client.send("OPEN", 1, 0, WireClient.bytes(service));
      int stream = client.next().arg0();
      if (!farewell.isEmpty()) {
        assertThat(client.next().payload()).asString(UTF_8).isEqualTo(farewell);
        client.send("OKAY", 1, stream, new byte[0]);
      }
      client.awaitHangUp();
    }
  }

  @Test
  void aProductionBuildHasNoRoot() throws IOException {
    try (Served served = Served.at(28);
        WireClient client = served.connect()) {
      assertThat(client.call("root:")).isEqualTo("adbd cannot run as root in production builds\n");
      assertThat(client.call("unroot:")).isEqualTo("adbd not running as root\n");
      assertThat(client.call("shell:id")).startsWith("uid=2000(shell)");
    }
  }

  @Test
  void rootDropsEveryClientAndLastsUntilUnroot() throws IOException {
    try (Served served = Served.userdebug(28);
        WireClient bystander = served.connect()) {
      becomeRoot(served);

      bystander.awaitHangUp();
      assertThat(served.call("shell:id")).startsWith("uid=0(root)");
      assertThat(served.call("root:")).isEqualTo("adbd is already running as root\n");
      restart(served, "unroot:", "restarting adbd as non root\n");
      assertThat(served.call("shell:id")).startsWith("uid=2000(shell)");
    }
  }

  @Test
  void anyRebootEndsRootAndRemount() throws IOException {
    try (Served served = Served.userdebug(28)) {
      becomeRoot(served);
      assertThat(served.call("shell:mkdir /system/a")).contains("Read-only file system");
      served.call("remount:");
      assertThat(served.call("shell:mkdir /system/a")).isEmpty();

      served.device().reboot();

      assertThat(served.call("shell:id")).startsWith("uid=2000(shell)");
      becomeRoot(served);
      assertThat(served.call("shell:mkdir /system/b")).contains("Read-only file system");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"reboot:", "shell:reboot"})
  void aClientThatComesBackMeetsTheNextBoot(String reboot, @TempDir Path dir) throws IOException {
    try (Served served = Served.at(28)) {
      served
          .device()
          .systemImage()
          .putApp(
              "/system/app", "Notes", ApkSource.of(Apks.notes(1).writeTo(dir.resolve("a.apk"))));
      assertThat(served.refuses("reboot:bootloader")).isTrue();
      assertThat(served.hasPackage(Apks.NOTES)).isFalse();

      restart(served, reboot, "");

      assertThat(served.hasPackage(Apks.NOTES)).isTrue();
    }
  }

  @Test
  void remountNeedsRoot() throws IOException {
    int first = Rule.ADB_REMOUNT_CHECKS_ROOT.levels().first();
    try (Served before = Served.at(first - 1);
        Served after = Served.at(first)) {
      assertThat(before.call("remount:")).isEqualTo("remount failed: Operation not permitted\n");
      assertThat(after.call("remount:"))
          .isEqualTo("Not running as root. Try \"adb root\" first.\n");
    }
  }
}
