package dev.pmsim.cli.internal.host.root;

import dev.pmsim.cli.internal.host.device.DeviceCommand;
import dev.pmsim.cli.internal.host.device.Session;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.io.Invocation;
import dev.pmsim.cli.internal.host.report.DiffText;
import dev.pmsim.cli.internal.host.serve.ControlClient;
import dev.pmsim.cli.internal.host.serve.ServeAddress;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.fs.FileChange;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Runs one command on a root: on a boot of its own, or on the device that a server keeps up. */
public final class DeviceCall implements DeviceRoot.Use {
  private final DeviceRoot root;
  private final List<String> arguments;
  private final Invocation invocation;
  private final DeviceCommand command;
  private final Console console;
  private @Nullable Snapshot beforeBoot;

  public DeviceCall(
      DeviceRoot root,
      List<String> arguments,
      Invocation invocation,
      DeviceCommand command,
      Console console) {
    this.root = root;
    this.arguments = arguments;
    this.invocation = invocation;
    this.command = command;
    this.console = console;
  }

  @Override
  public void beforeBoot(FileStore files) {
    if (invocation.has(GlobalOption.DIFF) && invocation.command().equals("boot")) {
      beforeBoot = files.snapshot();
    }
  }

  @Override
  public int own(SimulatedDevice device) throws IOException {
    // Down a pipe, pm and shell print only what the device does.
    if ((console.terminals().err() || !invocation.isForTheDevice()) && root.isForeign()) {
      console.warn(
          root.name()
              + " was not made by pmsim, so it is only read; changes end with this command");
    }
    int status = new Session(invocation, console, device, true).run(command);
    if (beforeBoot != null) {
      device.awaitIdle();
      List<FileChange> changes = beforeBoot.changesTo(device.files().snapshot());
      console.printErr(DiffText.ofFiles(changes, console.errStyle()));
    }
    return status;
  }

  @Override
  public OptionalInt served(ServeAddress address) throws IOException {
    if (invocation.asksForTrace()) {
      throw CommandFailure.usage(
          "cannot trace: another process serves " + root.name() + "; stop 'pmsim serve' first");
    }
    return ControlClient.run(address, arguments, console);
  }
}
