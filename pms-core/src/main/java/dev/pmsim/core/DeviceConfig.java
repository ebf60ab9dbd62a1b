package dev.pmsim.core;

import dev.pmsim.platform.internal.Platform;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What kind of device to make, and where it gets time and chance from. Immutable. */
public final class DeviceConfig {
  // Assigned only on a fresh copy, before anyone else can see it.
  private int apiLevel = Platform.DEFAULT_API;
  private List<String> abis = List.of();
  private boolean userdebug;
  private @Nullable Path frameworkRes;
  private InstantSource clock = InstantSource.system();
  private @Nullable Long seed;
  private @Nullable DeviceCache cache;
  private @Nullable Path installdSocket;

  private DeviceConfig() {}

  /** A production build of API 28 with ARM ABIs, on the system clock. */
  public static DeviceConfig defaults() {
    return new DeviceConfig();
  }

  /** The defaults at another API level, from 10 to 36. */
  public static DeviceConfig api(int level) {
    return defaults().withApiLevel(level);
  }

  public DeviceConfig withApiLevel(int level) {
    DeviceConfig copy = copy();
    copy.apiLevel = new Platform(level).api();
    return copy;
  }

  /** Sets the ABIs, the preferred one first. */
  public DeviceConfig withAbis(List<String> preferredFirst) {
    DeviceConfig copy = copy();
    copy.abis = List.copyOf(preferredFirst);
    return copy;
  }

  /** Makes it a debuggable build, which allows {@code adb root} and any requested downgrade. */
  public DeviceConfig withUserdebugBuild() {
    DeviceConfig copy = copy();
    copy.userdebug = true;
    return copy;
  }

  /** Uses this framework-res.apk in place of the stock one. */
  public DeviceConfig withFrameworkRes(Path apk) {
    DeviceConfig copy = copy();
    copy.frameworkRes = apk;
    return copy;
  }

  /** Sets the source of time. With a fixed one, only {@link Device#advanceClock} moves it. */
  public DeviceConfig withClock(InstantSource source) {
    DeviceConfig copy = copy();
    copy.clock = source;
    return copy;
  }

  /** Seeds session ids and random code paths, so that a run can be repeated exactly. */
  public DeviceConfig withSeed(long value) {
    DeviceConfig copy = copy();
    copy.seed = value;
    return copy;
  }

  /** Shares work with the other devices that are given the same cache. */
  public DeviceConfig withCache(DeviceCache shared) {
    DeviceConfig copy = copy();
    copy.cache = shared;
    return copy;
  }

  /**
   * Has a device on a host directory use the installd that listens on this socket, in a process of
   * its own, instead of starting one on a thread.
   */
  public DeviceConfig withInstalldSocket(Path socket) {
    DeviceConfig copy = copy();
    copy.installdSocket = socket;
    return copy;
  }

  public int apiLevel() {
    return apiLevel;
  }

  /** The chosen ABIs, or an empty list for the level's usual ARM ones. */
  public List<String> abis() {
    return abis;
  }

  public boolean isUserdebugBuild() {
    return userdebug;
  }

  public Optional<Path> frameworkRes() {
    return Optional.ofNullable(frameworkRes);
  }

  public InstantSource clock() {
    return clock;
  }

  public OptionalLong seed() {
    return seed == null ? OptionalLong.empty() : OptionalLong.of(seed);
  }

  public Optional<DeviceCache> cache() {
    return Optional.ofNullable(cache);
  }

  public Optional<Path> installdSocket() {
    return Optional.ofNullable(installdSocket);
  }

  @Override
  public String toString() {
    return "API "
        + apiLevel
        + (userdebug ? " userdebug" : " user")
        + (abis.isEmpty() ? "" : " " + abis);
  }

  private DeviceConfig copy() {
    DeviceConfig copy = new DeviceConfig();
    copy.apiLevel = apiLevel;
    copy.abis = abis;
    copy.userdebug = userdebug;
    copy.frameworkRes = frameworkRes;
    copy.clock = clock;
    copy.seed = seed;
    copy.cache = cache;
    copy.installdSocket = installdSocket;
    return copy;
  }
}
