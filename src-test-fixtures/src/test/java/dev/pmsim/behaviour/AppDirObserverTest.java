package dev.pmsim.behaviour;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.SideEffects;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AppDirObserverTest {
  private static final String NAME = "com.example.notes";

  @Test
  void anApkThatTheHostDropsInIsInstalledAndOneThatItDeletesIsUnloaded(@TempDir Path root)
      throws Exception {
    try (Device device = Device.create(root, DeviceConfig.api(10))) {
      BlockingQueue<String> actions = new LinkedBlockingQueue<>();
      device.onBroadcast(broadcast -> actions.add(broadcast.intent().action()));

      Path dropped = apk(NAME).writeTo(root.resolve("data/app/Notes.apk"));
      assertThat(actions.poll(1, TimeUnit.MINUTES)).isEqualTo(Intent.ACTION_PACKAGE_ADDED);
      assertThat(device).hasPackage(NAME);

      Files.delete(dropped);
      assertThat(actions.poll(1, TimeUnit.MINUTES)).isEqualTo(Intent.ACTION_PACKAGE_REMOVED);
      assertThat(device).doesNotHavePackage(NAME).hasFile("/data/data/" + NAME);
    }
  }

  @DeviceTest(api = 10)
  void aRewriteRemovesAndAddsWithoutReplacing(Device device) throws IOException {
    device.files().write("/data/app/Notes.apk", apk(NAME).toBytes());
    device.advanceClock(Duration.ofSeconds(1));

    SideEffects effects = device.sideEffectsOf(() -> write(device, apk(NAME).version(2)));

    assertThat(effects)
        .broadcastExactly(Intent.ACTION_PACKAGE_REMOVED, Intent.ACTION_PACKAGE_ADDED);
    assertThat(effects.broadcasts())
        .noneMatch(sent -> sent.intent().extras().containsKey(Intent.EXTRA_REPLACING));
    assertThat(device).hasPackage(NAME).atVersion(2);
  }

  @DeviceTest(api = 10)
  void anotherSignerCannotSlipIn(Device device) {
    write(device, apk(NAME));
    device.awaitIdle();

    write(device, apk(NAME).signedBy("other"));
    device.awaitIdle();

    assertThat(device).doesNotHavePackage(NAME);
  }

  private static void write(Device device, Apk apk) {
    assertThatCode(() -> device.files().write("/data/app/Notes.apk", apk.toBytes()))
        .doesNotThrowAnyException();
  }
}
