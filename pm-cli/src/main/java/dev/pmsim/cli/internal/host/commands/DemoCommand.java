package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.demo.Demo;
import dev.pmsim.cli.internal.host.demo.SampleDevice;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.root.DeviceRoot;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = {
      "Boot a device with sample apps, then install, update, resolve and uninstall.",
      "The device is thrown away afterwards, unless --root names a place for it."
    })
final class DemoCommand implements HostCommand {
  @Option(
      names = "--api",
      paramLabel = "N",
      description = "The API level. Default: 23, which takes an APK dropped into any of the trees.")
  int api = SampleDevice.DEFAULT_API;

  @Option(names = "--boot-only", description = "Stop after the boot.")
  boolean bootOnly;

  @Override
  public int run(Context context) throws IOException {
    // PMSIM_ROOT does not count: it names the device that the user works with.
    DeviceRoot kept = context.invocation().has(GlobalOption.ROOT) ? context.root() : null;
    new Demo(context.console(), Levels.one(api), kept).run(bootOnly);
    return 0;
  }
}
