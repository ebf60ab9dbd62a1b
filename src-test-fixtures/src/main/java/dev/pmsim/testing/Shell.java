package dev.pmsim.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.cli.internal.shell.ShellIo;
import dev.pmsim.core.Device;
import dev.pmsim.core.Uids;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;

/**
 * A device's shell, as {@code adb shell} reaches it, with the level's {@code pm}, {@code am} and
 * {@code dumpsys}. Variables and the working directory last from call to call. Not thread-safe.
 */
public final class Shell {
  private final DeviceShell shell;

  private Shell(Device device, int uid) {
    this.shell = new DeviceShell(device, uid);
  }

  /** Opens a shell of the shell user. */
  public static Shell of(Device device) {
    return of(device, Uids.SHELL);
  }

  /** Opens a shell of another uid, such as {@link Uids#ROOT}. */
  public static Shell of(Device device, int uid) {
    return new Shell(device, uid);
  }

  /** Runs a command line with no input. */
  public Result run(String line) {
    return run(line, new byte[0]);
  }

  /** Runs a command line that reads these bytes, as {@code pm install -S} does. */
  public Result run(String line, byte[] input) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = shell.run(line, new ShellIo(new ByteArrayInputStream(input), out, err));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /**
   * How a command line ended.
   *
   * @param status the exit status
   * @param stdout its standard output
   * @param stderr its standard error
   */
  public record Result(int status, String stdout, String stderr) {}
}
