package dev.pmsim.cli.internal.shell;

import static dev.pmsim.platform.internal.Rule.ADB_PROMPT_NAMES_DEVICE;
import static dev.pmsim.platform.internal.Rule.ADB_PROMPT_NAMES_USER;

import dev.pmsim.cli.internal.shell.pm.ApkArguments;
import dev.pmsim.cli.internal.shell.process.Login;
import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.cli.internal.shell.syntax.Parser;
import dev.pmsim.core.Device;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.fs.internal.Access;
import java.util.List;

/**
 * One shell on a device. The last status, the variables and the working directory last from line to
 * line. Use it from one thread at a time; any number of shells can share a device.
 *
 * <p>A line ends early with status 141 when one of its streams fails, and with 130 when its thread
 * is interrupted. A command that waits flushes stdout ten times a second to find out.
 */
public final class DeviceShell {
  private final ShellState state;

  public DeviceShell(Device device, int uid) {
    this(device, uid, ShellObserver.NONE);
  }

  public DeviceShell(Device device, int uid, ShellObserver observer) {
    this.state = new ShellState(new Login((SimulatedDevice) device, uid, observer, false));
  }

  /** Runs a line, or several, and returns the exit status. */
  public int run(String line, ShellIo io) {
    try {
      return new Interpreter(state).run(line, io);
    } catch (Signal signal) {
      return state.setStatus(signal.status());
    }
  }

  /** Runs one command whose words are already split, and returns its exit status. */
  public int exec(List<String> argv, ShellIo io) {
    try {
      return state.setStatus(Launcher.launch(argv, state, io));
    } catch (Signal signal) {
      return state.setStatus(signal.status());
    }
  }

  /** Whether {@code exit}, {@code exec} or {@code logout} has ended this shell. */
  public boolean hasExited() {
    return state.hasExited();
  }

  public String workingDirectory() {
    return state.directory();
  }

  /** The uid and groups with which this shell uses files. */
  public Access access() {
    return state.login().access();
  }

  /** Lets this shell write under /system and the other partitions, as far as modes allow. */
  public void remountWritable() {
    state.remount();
  }

  /** The level's interactive prompt. */
  public String prompt() {
    Login login = state.login();
    String mark = login.uid() == Uids.ROOT ? "# " : "$ ";
    if (!login.has(ADB_PROMPT_NAMES_DEVICE)) {
      return mark;
    }
    String failure = state.status() == 0 ? "" : state.status() + "|";
    String user = login.has(ADB_PROMPT_NAMES_USER) ? login.nameOf(login.uid()) + "@" : "";
    String host = login.device().context().properties().productDevice();
    return PlainText.of(failure + user + host + ":" + state.directory() + " " + mark);
  }

  /** Whether the text stops inside a quote or a command, so that another line should be added. */
  public static boolean isIncomplete(String text) {
    return Parser.isIncomplete(text);
  }

  /** The indexes of the APK paths among the arguments of {@code pm}. */
  public static List<Integer> apkArguments(List<String> pmArguments) {
    return ApkArguments.indexesIn(pmArguments);
  }
}
