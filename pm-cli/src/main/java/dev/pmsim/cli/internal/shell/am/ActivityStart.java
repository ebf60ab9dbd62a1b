package dev.pmsim.cli.internal.shell.am;

import static dev.pmsim.platform.internal.Rule.AM_FORCE_STOP;
import static dev.pmsim.platform.internal.Rule.AM_LAUNCH_STATE;
import static dev.pmsim.platform.internal.Rule.AM_WAIT_TIME;
import static dev.pmsim.platform.internal.Rule.STOPPED_STATE;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.Login;
import dev.pmsim.cli.internal.shell.process.Output;
import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.content.internal.IntentText;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.internal.resolve.ComponentKind;
import java.util.List;

/** {@code am start}: finds the activity, checks that the caller may start it, and says which. */
record ActivityStart(Invocation call, Intent given, int userId) {
  private static final String TAG = "ActivityManager";

  int run(boolean stopsFirst, boolean waits) {
    if (stopsFirst && !stopTarget()) {
      return 1;
    }
    call.out().line("Starting: " + text(given));
    Intent intent = given.withFlags(given.flags() | Intent.FLAG_ACTIVITY_NEW_TASK);
    ResolveInfo target =
        packages().resolveActivity(intent, QueryFlag.MATCH_DEFAULT_ONLY).orElse(null);
    call.login().explain(ComponentKind.ACTIVITY, intent, userId, QueryFlag.MATCH_DEFAULT_ONLY);
    Output errors = waits ? call.out() : call.err();
    ComponentName named = intent.component();
    if (target != null) {
      start(intent.withComponent(target.componentName()), target, waits);
    } else if (named == null) {
      errors.line("Error: Activity not started, unable to resolve " + text(intent));
    } else {
      errors.line("Error type 3");
      errors.line("Error: Activity class " + named.toShortString() + " does not exist.");
    }
    return 0;
  }

  static void forceStop(Invocation call, String packageName, int userId) {
    call.login().enforce("android.permission.FORCE_STOP_PACKAGES");
    PackageManager packages = call.login().systemPackageManager().forUser(userId);
    if (packages.getApplicationInfo(packageName).isPresent()) {
      packages.setPackageStoppedState(packageName, true);
      call.device()
          .context()
          .log()
          .print('I', TAG, "Force stopping " + packageName + " user=" + userId);
    }
  }

  private boolean stopTarget() {
    ComponentName component = given.component();
    if (component == null) {
      List<ResolveInfo> matches = packages().queryIntentActivities(given);
      if (matches.size() != 1) {
        String why =
            matches.isEmpty()
                ? "does not match any activities: "
                : "matches multiple activities; can't stop: ";
        call.err().line("Error: Intent " + why + text(given));
        return false;
      }
      component = matches.get(0).componentName();
    }
    call.out().line("Stopping: " + component.packageName());
    forceStop(call, component.packageName(), userId);
    return true;
  }

  private void start(Intent intent, ResolveInfo target, boolean waits) {
    int uid = call.login().uid();
    call.device()
        .context()
        .log()
        .print('I', TAG, "START u" + userId + " " + text(intent) + " from uid " + uid);
    checkMayStart(intent, target);
    String name = target.componentName().flattenToShortString();
    if (target.applicationInfo().isSuspended()) {
      call.err().line("pmsim: " + name + " is suspended, so a dialog would open in its place");
      return;
    } else if (call.has(STOPPED_STATE)) {
      call.login()
          .systemPackageManager()
          .forUser(userId)
          .setPackageStoppedState(target.componentName().packageName(), false);
    }
    if (waits) {
      printWaitResult(name);
    } else {
      call.err().line("pmsim: " + name + " would start");
    }
  }

  private void checkMayStart(Intent intent, ResolveInfo target) {
    Login login = call.login();
    int owner = target.applicationInfo().uid();
    String permission = target.component().permission();
    boolean exported = target.component().exported();
    if (login.uid() == owner
        || login.holds("android.permission.START_ANY_ACTIVITY")
        || (exported && (permission == null || login.holds(permission)))) {
      return;
    }
    String why =
        exported || !call.has(AM_FORCE_STOP)
            ? "requires " + permission
            : "not exported from uid " + owner;
    throw new SecurityException(
        "Permission Denial: starting "
            + text(intent)
            + " from null (pid=-1, uid="
            + login.uid()
            + ") "
            + why);
  }

  private void printWaitResult(String activity) {
    Output out = call.out();
    out.line("Status: ok");
    if (call.has(AM_LAUNCH_STATE)) {
      out.line("LaunchState: COLD");
    }
    out.line("Activity: " + activity);
    if (!call.has(AM_LAUNCH_STATE)) {
      out.line("ThisTime: 0");
    }
    out.line("TotalTime: 0");
    if (call.has(AM_WAIT_TIME)) {
      out.line("WaitTime: 0");
    }
    out.line("Complete");
  }

  private PackageManager packages() {
    return call.login().packageManager().forUser(Arguments.oneUser(userId));
  }

  private String text(Intent intent) {
    return IntentText.of(intent, call.platform());
  }
}
