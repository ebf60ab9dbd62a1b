package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.report.BootText;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Make a stock device in a new or empty directory.")
final class InitCommand implements HostCommand {
  /** Named as they are typed. */
  enum Build {
    user,
    userdebug
  }

  @Option(names = "--api", paramLabel = "N", description = "The API level, 10 to 36. Default: 28.")
  int api = Platform.DEFAULT_API;

  @Option(
      names = "--abi",
      paramLabel = "ABI",
      split = ",",
      description = "The ABIs, the preferred one first. Default: the level's ARM ones.")
  List<String> abis = new ArrayList<>();

  @Option(names = "--build", paramLabel = "TYPE", description = "user (the default) or userdebug.")
  Build build = Build.user;

  @Option(
      names = "--framework-res",
      paramLabel = "APK",
      description = "Use this framework-res.apk in place of the stock one.")
  @Nullable Path frameworkRes;

  @Override
  public int run(Context context) {
    Console console = context.console();
    try (Device device = Device.create(context.root().path(), config(console))) {
      console.print(
          "Made "
              + BootText.describe((SimulatedDevice) device)
              + " for "
              + String.join(",", device.abis())
              + " in "
              + PlainText.of(context.root().name()));
      return 0;
    } catch (IOException | IllegalArgumentException e) {
      throw CommandFailure.usage(CommandFailure.describe(e));
    }
  }

  private DeviceConfig config(Console console) {
    DeviceConfig config = DeviceConfig.api(api).withAbis(abis);
    if (frameworkRes != null) {
      config = config.withFrameworkRes(HostApk.named(frameworkRes.toString(), console).file());
    }
    return build == Build.userdebug ? config.withUserdebugBuild() : config;
  }
}
