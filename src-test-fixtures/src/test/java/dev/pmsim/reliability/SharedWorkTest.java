package dev.pmsim.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.Element;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A cache saves time and changes nothing else. */
class SharedWorkTest {
  private static final Instant START = Instant.ofEpochSecond(1_700_000_000);

  private static final Apk WARNED_OF =
      Apk.apk("com.example.odd").inApplication(Element.element("surprise"));

  static IntStream levels() {
    return IntStream.rangeClosed(10, 36);
  }

  @ParameterizedTest
  @MethodSource("levels")
  void aDeviceThatSharesWorkIsLikeOneThatDoesNot(int api) throws IOException {
    DeviceConfig alone = at(api, START);
    DeviceConfig sharing = alone.withCache(DeviceCache.create());
    List<Object> expected = lifeOf(alone);

    // The first leaves its boot in the cache, and the second must leave it unchanged for the third.
    for (int i = 0; i < 3; i++) {
      assertThat(lifeOf(sharing))
          .zipSatisfy(expected, (got, wanted) -> assertThat(got).isEqualTo(wanted));
    }
  }

  @Test
  void aBootAtAnotherTimeIsNotTakenForAnEarlierOne() throws IOException {
    DeviceCache cache = DeviceCache.create();
    DeviceConfig later = at(28, START.plusSeconds(1));
    Device.inMemory(at(28, START).withCache(cache)).close();

    assertThat(lifeOf(later.withCache(cache))).isEqualTo(lifeOf(later));
  }

  private static DeviceConfig at(int api, Instant time) {
    return DeviceConfig.api(api).withClock(InstantSource.fixed(time)).withSeed(1);
  }

  private static List<Object> lifeOf(DeviceConfig config) throws IOException {
    List<Object> seen = new ArrayList<>();
    try (Device device = Device.inMemory(config)) {
      look(device, seen);
      Apps.installAndUse(device, Apps.APP_1);
      seen.add(device.install(Apps.APP_1.tampered(), InstallFlag.REPLACE).toString());
      Apps.installAndUse(device, WARNED_OF);
      look(device, seen);
      device.reboot();
      look(device, seen);
    }
    return seen;
  }

  private static void look(Device device, List<Object> seen) throws IOException {
    seen.add(Portrait.of(device));
    seen.add(device.files().snapshot().entries());
    seen.add(device.files().readText("/data/system/packages.xml"));
    seen.add(device.bootReport().directories());
    seen.add(device.bootReport().toString());
    seen.add(device.log());
  }
}
