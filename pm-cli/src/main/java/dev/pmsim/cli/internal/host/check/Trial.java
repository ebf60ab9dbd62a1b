package dev.pmsim.cli.internal.host.check;

import static java.util.Objects.requireNonNull;

import dev.pmsim.cli.internal.host.apk.DeviceTraits;
import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One level's install, on a device of its own. */
final class Trial {
  private static final String USER_DATA = "/kept-by-the-app";

  private final SimulatedDevice device;
  private final ApiRange level;
  private final List<InstallFlag> flags = new ArrayList<>(List.of(InstallFlag.REPLACE));

  private Trial(SimulatedDevice device, boolean allowTest) {
    this.device = device;
    this.level = new ApiRange(device.apiLevel(), device.apiLevel());
    if (allowTest) {
      flags.add(InstallFlag.ALLOW_TEST);
    }
  }

  static Verdict run(DeviceConfig config, App app, @Nullable App old, boolean allowTest)
      throws IOException {
    try (Device device = Device.inMemory(config)) {
      Trial trial = new Trial((SimulatedDevice) device, allowTest);
      return old == null ? trial.install(app, trial.flags) : trial.update(app, old);
    }
  }

  private Verdict update(App app, App old) throws IOException {
    Verdict first = install(old, leniently());
    if (first.refused() != null) {
      Verdict fresh = install(app, flags);
      return new Verdict(level, fresh.passedChecks(), fresh.refused(), first.refused(), null);
    }
    String name = requireNonNull(old.head()).packageName();
    PackageInfo before = installed(name);
    device.files().write(before.applicationInfo().dataDir() + USER_DATA, name);
    Verdict second = install(app, flags);
    if (second.refused() != null) {
      return second;
    }
    PackageInfo after = installed(name);
    boolean survives =
        device.files().exists(after.applicationInfo().dataDir() + USER_DATA)
            && after.applicationInfo().uid() == before.applicationInfo().uid();
    Update update =
        Update.between(before.manifest().orElseThrow(), after.manifest().orElseThrow(), survives);
    return new Verdict(level, second.passedChecks(), null, null, update);
  }

  /** The old version is already on users' devices, perhaps from before a system update. */
  private List<InstallFlag> leniently() {
    return device.platform().has(Rule.MINIMUM_TARGET_SDK)
        ? List.of(InstallFlag.ALLOW_TEST, InstallFlag.BYPASS_LOW_TARGET_SDK_BLOCK)
        : List.of(InstallFlag.ALLOW_TEST);
  }

  private PackageInfo installed(String name) {
    return device.packageManager().getPackageInfo(name).orElseThrow();
  }

  private Verdict install(App app, List<InstallFlag> with) throws IOException {
    List<Path> files = HostApk.files(app.apks().select(DeviceTraits.of(device)));
    if (files.size() > 1 && !device.platform().has(Rule.SPLITS)) {
      return new Verdict(level, List.of(), noSplits(), null, null);
    }
    InstallResult result = device.install(() -> files, with.toArray(InstallFlag[]::new));
    return new Verdict(
        level, result.explanation().passedChecks(), Verdict.Refusal.of(result), null, null);
  }

  private static Verdict.Refusal noSplits() {
    int first = Rule.SPLITS.levels().first();
    Reason reason =
        Reason.of("split APKs need API " + first)
            .at(new ApiRange(ApiRange.ALL.first(), first - 1))
            .advise("Give older devices one APK that holds everything.");
    return new Verdict.Refusal(null, "", reason);
  }
}
