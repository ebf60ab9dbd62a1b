package dev.pmsim.cli.internal.adb;

import static dev.pmsim.platform.internal.Rule.ADB_ABB;
import static dev.pmsim.platform.internal.Rule.ADB_EXEC;
import static dev.pmsim.platform.internal.Rule.ADB_REMOUNT_CHECKS_ROOT;
import static dev.pmsim.platform.internal.Rule.ADB_SHELL_V2;
import static dev.pmsim.platform.internal.Rule.ADB_UNROOT;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.core.BootReport;
import dev.pmsim.core.Device;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the service for each stream, and keeps what a restart of adbd changes. */
final class Adbd implements Connection.Services {
  private static final String TAG = "adbd";
  private static final int MAX_LOGGED_NAME = 80;

  /** Takes adbd down and up again. */
  interface Restarter {
    void restart(Runnable meanwhile);
  }

  private final SimulatedDevice device;
  private final Platform platform;
  private final DeviceLog log;
  private final Restarter restarter;

  // Both last for one boot, however the next one comes about.
  private volatile @Nullable DeviceContext rootedIn;
  private volatile @Nullable DeviceContext remountedIn;

  Adbd(Device device, Restarter restarter) {
    this.device = (SimulatedDevice) device;
    this.platform = this.device.platform();
    this.log = this.device.context().log();
    this.restarter = restarter;
  }

  Dialect dialect() {
    return new Dialect(platform, device.context().properties()::get);
  }

  @Override
  public @Nullable Service open(String name) {
    int colon = name.indexOf(':');
    Service service = colon < 0 ? null : find(name.substring(0, colon), name.substring(colon + 1));
    if (service == null) {
      warn("no such service, or it is not simulated: " + printable(name));
    }
    return service;
  }

  @Override
  public void crashed(String name, RuntimeException cause) {
    warn(printable(name) + " failed: " + cause);
  }

  void warn(String message) {
    log.print('W', TAG, message);
  }

  /** Nothing here forwards: {@code tcp:}, {@code dev:} and their kin would reach the host. */
  private @Nullable Service find(String kind, String argument) {
    if (kind.startsWith("shell,") && platform.has(ADB_SHELL_V2)) {
      List<String> options = List.of(kind.split(","));
      return ShellService.of(shell(), ShellRequest.of(options, argument, platform));
    }
    return switch (kind) {
      case "shell" -> ShellService.of(shell(), ShellRequest.of(List.of(), argument, platform));
      case "exec" ->
          platform.has(ADB_EXEC)
              ? ShellService.of(shell(), new ShellRequest(argument, false, false))
              : null;
      case "abb", "abb_exec" ->
          platform.has(ADB_ABB)
              ? ShellService.ofBinderCall(shell(), argument, kind.equals("abb"))
              : null;
      case "sync" -> SyncService.of(new SyncFiles(files(), shell().access()), platform);
      case "root" -> root();
      case "unroot" -> platform.has(ADB_UNROOT) ? unroot() : null;
      case "remount" -> remount();
      case "reboot" -> argument.isEmpty() ? restart("", device::reboot) : null;
      default -> null;
    };
  }

  private DeviceShell shell() {
    ShellObserver dropClientsOnReboot =
        new ShellObserver() {
          @Override
          public void rebooted(BootReport report) {
            restarter.restart(() -> {});
          }
        };
    DeviceShell shell =
        new DeviceShell(device, isRoot() ? Uids.ROOT : Uids.SHELL, dropClientsOnReboot);
    if (isThisBoot(remountedIn)) {
      shell.remountWritable();
    }
    return shell;
  }

  private FileStore files() {
    FileStore files = device.context().files();
    return isThisBoot(remountedIn) ? files.image() : files;
  }

  private Service root() {
    if (isRoot()) {
      return say("adbd is already running as root\n");
    }
    if (!device.context().properties().debuggable()) {
      return say("adbd cannot run as root in production builds\n");
    }
    return restart("restarting adbd as root\n", () -> rootedIn = device.context());
  }

  private Service unroot() {
    return isRoot()
        ? restart("restarting adbd as non root\n", () -> rootedIn = null)
        : say("adbd not running as root\n");
  }

  private Service remount() {
    if (!isRoot()) {
      return say(
          platform.has(ADB_REMOUNT_CHECKS_ROOT)
              ? "Not running as root. Try \"adb root\" first.\n"
              : "remount failed: " + Errno.EPERM.text() + "\n");
    }
    remountedIn = device.context();
    return say("remount succeeded\n");
  }

  private boolean isRoot() {
    return isThisBoot(rootedIn);
  }

  @SuppressWarnings("ReferenceEquality") // A boot is known by its context.
  private boolean isThisBoot(@Nullable DeviceContext boot) {
    return boot == device.context();
  }

  private static Service say(String text) {
    return (in, out) -> out.write(text.getBytes(UTF_8));
  }

  /**
   * The stream ends only with the connection. If it were closed first, the client's next command
   * could still reach the old adbd.
   */
  private Service restart(String farewell, Runnable meanwhile) {
    return (in, out) -> {
      try {
        out.write(farewell.getBytes(UTF_8));
        out.close();
      } finally {
        restarter.restart(meanwhile);
      }
    };
  }

  /** A client's bytes must not pose as lines of the log. */
  private static String printable(String name) {
    return name.substring(0, Math.min(name.length(), MAX_LOGGED_NAME)).replaceAll("\\p{Cc}", "?");
  }
}
