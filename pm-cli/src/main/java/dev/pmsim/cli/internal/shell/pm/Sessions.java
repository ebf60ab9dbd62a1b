package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_TIMEOUT;
import static dev.pmsim.platform.internal.Rule.SESSION_INSTALLS;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import java.util.List;

/** The {@code install-create} family. */
final class Sessions {
  private Sessions() {}

  static int create(Pm pm) {
    int id = Session.create(pm, InstallArguments.forSession(pm)).id();
    return pm.print("Success: created install session [" + id + "]");
  }

  static int write(Pm pm) {
    Arguments args = pm.args();
    long size = -1;
    for (String option = args.nextOption(); option != null; option = args.nextOption()) {
      if (!option.equals("-S")) {
        throw new IllegalArgumentException("Unknown option: " + option);
      }
      size = Long.parseLong(args.nextArgRequired());
    }
    Session session = new Session(pm, args.nextInt());
    String name = args.nextArg();
    if (name == null) {
      throw new IllegalArgumentException("Invalid name: null");
    }
    String path = args.nextArg();
    long written = session.write(name, path == null ? Session.STDIN : path, size);
    return written < 0 ? 1 : pm.print("Success: streamed " + written + " bytes");
  }

  static int remove(Pm pm) {
    Session session = new Session(pm, pm.args().nextInt());
    List<String> splits = pm.args().rest();
    if (splits.isEmpty()) {
      return pm.refuse("Error: split name not specified", 1);
    }
    return session.removeSplits(splits) ? pm.print("Success") : 1;
  }

  static int commit(Pm pm) {
    String option = pm.has(PM_SEVERAL_PATHS) ? pm.args().nextOption() : null;
    if (option != null) {
      boolean exists =
          pm.has(PM_STAGED_TIMEOUT)
              ? option.equals("--staged-ready-timeout")
              : option.equals("--wait") || option.equals("--no-wait");
      throw exists
          ? new NotSimulated(option)
          : new IllegalArgumentException("Unknown option: " + option);
    }
    int status = new Session(pm, pm.args().nextInt()).commit();
    boolean passesStatusOn = pm.has(SESSION_INSTALLS) && !pm.has(PM_SEVERAL_PATHS);
    return passesStatusOn ? status : Math.min(status, 1);
  }

  static int abandon(Pm pm) {
    new Session(pm, pm.args().nextInt()).abandon();
    return pm.print("Success");
  }
}
