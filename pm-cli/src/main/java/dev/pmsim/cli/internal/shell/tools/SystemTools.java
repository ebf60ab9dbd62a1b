package dev.pmsim.cli.internal.shell.tools;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.Login;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.core.Uids;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;

/** {@code getprop}, {@code id}, {@code whoami}, {@code reboot} and {@code sleep}. */
public final class SystemTools {
  private SystemTools() {}

  public static int getprop(Invocation call) {
    Map<String, String> properties = new TreeMap<>(call.device().context().properties().all());
    // What init and the system server set once they run, which tools wait for.
    properties.put("dev.bootcomplete", "1");
    properties.put("init.svc.bootanim", "stopped");
    properties.put("sys.boot_completed", "1");
    List<String> operands = Flags.parse(call.arguments(), "", "").operands();
    if (operands.isEmpty()) {
      properties.forEach((name, value) -> call.out().line("[" + name + "]: [" + value + "]"));
    } else {
      String value = properties.getOrDefault(operands.get(0), "");
      call.out().line(value.isEmpty() && operands.size() > 1 ? operands.get(1) : value);
    }
    return 0;
  }

  public static int id(Invocation call) {
    Flags flags = Flags.parse(call.arguments(), "gnu", "");
    Login login = call.login();
    int uid = login.uid();
    if (!flags.operands().isEmpty()) {
      throw new NotSimulated("asking about another user");
    } else if (flags.has('u') || flags.has('g')) {
      call.out().line(flags.has('n') ? login.nameOf(uid) : Integer.toString(uid));
      return 0;
    }
    StringJoiner groups = new StringJoiner(",");
    new TreeSet<>(login.access().gids()).forEach(gid -> groups.add(named(login, gid)));
    call.out().line("uid=" + named(login, uid) + " gid=" + named(login, uid) + " groups=" + groups);
    return 0;
  }

  public static int whoami(Invocation call) {
    call.out().line(call.login().nameOf(call.login().uid()));
    return 0;
  }

  /** Returns when the device is up again. The shell outlives the reboot. */
  public static int reboot(Invocation call) {
    if (!call.arguments().isEmpty() && !call.arguments().equals(List.of(""))) {
      throw new NotSimulated("reboot " + call.arguments().get(0));
    } else if (Uids.appId(call.login().uid()) >= Uids.FIRST_APPLICATION) {
      return call.fail("reboot: Operation not permitted");
    }
    call.login().observer().rebooted(call.device().reboot());
    return 0;
  }

  public static int sleep(Invocation call) {
    if (call.arguments().size() != 1
        || !call.arguments().get(0).matches("[0-9]{1,9}(\\.[0-9]*)?")) {
      throw new UsageException("Needs a number of seconds");
    }
    long millis = (long) (Double.parseDouble(call.arguments().get(0)) * 1000);
    try {
      for (long left = millis; left > 0; left -= Invocation.POLL_MILLIS) {
        call.out().flush();
        Thread.sleep(Math.min(left, Invocation.POLL_MILLIS));
      }
    } catch (InterruptedException e) {
      throw Signal.interrupted();
    }
    return 0;
  }

  private static String named(Login login, int id) {
    return id + "(" + login.nameOf(id) + ")";
  }
}
