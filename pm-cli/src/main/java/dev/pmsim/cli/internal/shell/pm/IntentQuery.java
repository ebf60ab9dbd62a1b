package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.PM_STAGED_SESSIONS;

import dev.pmsim.cli.internal.intent.IntentArguments;
import dev.pmsim.cli.internal.shell.dump.ComponentDump;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.content.Intent;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.internal.resolve.ComponentKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** {@code resolve-activity} and the {@code query-} commands. */
final class IntentQuery {
  private final Pm pm;
  private final List<QueryFlag> flags = new ArrayList<>();
  private int userId;
  private boolean brief;
  private boolean componentsOnly;

  IntentQuery(Pm pm) {
    this.pm = pm;
  }

  int resolveActivity() {
    Intent intent = readIntent();
    Optional<ResolveInfo> best = pm.packages(userId).resolveActivity(intent, flags());
    if (best.isEmpty()) {
      pm.print("No activity found");
    } else {
      print(best.get(), "");
    }
    pm.call().login().explain(ComponentKind.ACTIVITY, intent, userId, flags());
    return 0;
  }

  int query(ComponentKind kind) {
    Intent intent = readIntent();
    PackageManager packages = pm.packages(userId);
    switch (kind) {
      case ACTIVITY ->
          print(packages.queryIntentActivities(intent, flags()), "Activity", "activities");
      case SERVICE -> print(packages.queryIntentServices(intent, flags()), "Service", "services");
      default -> print(packages.queryIntentReceivers(intent, flags()), "Receiver", "receivers");
    }
    pm.call().login().explain(kind, intent, userId, flags());
    return 0;
  }

  private Intent readIntent() {
    return IntentArguments.parse(pm.args(), pm.call().platform(), this::readOption);
  }

  private boolean readOption(String option) {
    if (option.equals("--query-flags") && pm.has(PM_STAGED_SESSIONS)) {
      readFlags(Integer.decode(pm.args().nextArgRequired()));
      return true;
    }
    switch (option) {
      case "--user" -> userId = pm.args().nextUser();
      case "--brief" -> brief = true;
      case "--components" -> componentsOnly = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  private void readFlags(int bits) {
    flags.clear();
    for (int left = bits; left != 0; left &= left - 1) {
      int bit = Integer.lowestOneBit(left);
      flags.add(
          switch (bit) {
            case 0x200 -> QueryFlag.MATCH_DISABLED_COMPONENTS;
            case 0x2000 -> QueryFlag.MATCH_UNINSTALLED_PACKAGES;
            case 0x10000 -> QueryFlag.MATCH_DEFAULT_ONLY;
            case 0x100000 -> QueryFlag.MATCH_SYSTEM_ONLY;
            default -> throw new NotSimulated("query flag 0x" + Integer.toHexString(bit));
          });
    }
  }

  private QueryFlag[] flags() {
    return flags.toArray(new QueryFlag[0]);
  }

  private void print(List<ResolveInfo> results, String singular, String plural) {
    if (results.isEmpty()) {
      pm.print("No " + plural + " found");
    } else if (!componentsOnly) {
      pm.print(results.size() + " " + plural + " found:");
    }
    for (int i = 0; i < results.size(); i++) {
      if (!componentsOnly) {
        pm.print("  " + singular + " #" + i + ":");
      }
      print(results.get(i), componentsOnly ? "" : "    ");
    }
  }

  private void print(ResolveInfo result, String indent) {
    if (!componentsOnly) {
      pm.print(
          indent
              + ("priority=" + result.priority() + " preferredOrder=0")
              + (" match=0x" + Integer.toHexString(result.match()))
              + (" specificIndex=-1 isDefault=" + result.isDefault()));
    }
    if (brief || componentsOnly) {
      pm.print(indent + result.componentName().flattenToShortString());
    } else {
      ComponentDump.print(pm.call(), indent, result);
    }
  }
}
