package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.adb.SyncFiles;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.io.Invocation;
import dev.pmsim.cli.internal.host.report.DiffText;
import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.cli.internal.shell.ShellIo;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.Device;
import dev.pmsim.core.SideEffects;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One command's use of a device: as whom it acts, and what is told on stderr beside its output. */
public final class Session {
  private final Invocation invocation;
  private final Console console;
  private final SimulatedDevice device;
  private final boolean ownBoot;
  private final int uid;
  private final Commentary commentary;

  /** With {@code ownBoot}, the device was booted for this command alone. */
  public Session(Invocation invocation, Console console, SimulatedDevice device, boolean ownBoot) {
    this.invocation = invocation;
    this.console = console;
    this.device = device;
    this.ownBoot = ownBoot;
    this.uid = uidOf(invocation.value(GlobalOption.AS), device);
    this.commentary = new Commentary(device, console, invocation, ownBoot);
  }

  /** Runs a whole command line on a device that is already up, and returns its exit status. */
  public static int runOnLiveDevice(List<String> arguments, Console console, SimulatedDevice device)
      throws IOException {
    Invocation invocation = Invocation.parse(arguments);
    DeviceCommand command = DeviceCommand.parse(invocation);
    if (command == null) {
      throw CommandFailure.usage(
          "the running device has no command '" + invocation.command() + "'");
    }
    return new Session(invocation, console, device, false).run(command);
  }

  /** Runs the command, and returns its exit status. */
  public int run(DeviceCommand command) throws IOException {
    try {
      boolean bootIsTheCommand = ownBoot && command instanceof BootCommand;
      return invocation.has(GlobalOption.DIFF) && !bootIsTheCommand
          ? runShowingChanges(command)
          : command.run(this);
    } finally {
      commentary.flush();
    }
  }

  Console console() {
    return console;
  }

  SimulatedDevice device() {
    return device;
  }

  boolean hasOwnBoot() {
    return ownBoot;
  }

  boolean has(GlobalOption option) {
    return invocation.has(option);
  }

  @Nullable String value(GlobalOption option) {
    return invocation.value(option);
  }

  Commentary commentary() {
    return commentary;
  }

  DeviceShell newShell() {
    return new DeviceShell(device, uid, commentary);
  }

  ShellIo io() {
    return new ShellIo(console.in(), console.out(), console.err());
  }

  /** The device's files, as adbd would let this caller use them. */
  SyncFiles files() {
    return new SyncFiles(device.context().files(), newShell().access());
  }

  private int runShowingChanges(DeviceCommand command) {
    AtomicInteger status = new AtomicInteger();
    SideEffects effects =
        device.sideEffectsOf(
            () -> {
              try {
                status.set(command.run(this));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    commentary.flush();
    console.printErr(DiffText.of(effects, console.errStyle()));
    return status.get();
  }

  private static int uidOf(@Nullable String who, Device device) {
    if (who == null) {
      return Uids.SHELL;
    }
    return switch (who) {
      case "root" -> Uids.ROOT;
      case "shell" -> Uids.SHELL;
      case "system" -> Uids.SYSTEM;
      default -> who.matches("[0-9]{1,9}") ? Integer.parseInt(who) : uidOfPackage(who, device);
    };
  }

  private static int uidOfPackage(String name, Device device) {
    Optional<ApplicationInfo> app = device.packageManager().getApplicationInfo(name);
    if (app.isEmpty()) {
      throw CommandFailure.usage(
          "--as takes root, shell, system, a uid or an installed package, not '" + name + "'");
    }
    return app.get().uid();
  }
}
