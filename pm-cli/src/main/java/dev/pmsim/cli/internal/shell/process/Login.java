package dev.pmsim.cli.internal.shell.process;

import static dev.pmsim.platform.internal.Rule.MULTI_USER;

import dev.pmsim.content.Intent;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.resolve.Miss;
import dev.pmsim.fs.internal.Access;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.platform.internal.Rule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Who is running commands, and on which device.
 *
 * @param remounted whether the read-only partitions are writable, as after {@code adb remount}
 */
public record Login(SimulatedDevice device, int uid, ShellObserver observer, boolean remounted) {
  /** input, log, adb, sdcard_rw, sdcard_r, net_bt_admin, net_bt and inet. */
  private static final List<Integer> SHELL_GROUPS =
      List.of(1004, 1007, 1011, 1015, 1028, 3001, 3002, 3003);

  public boolean has(Rule rule) {
    return device.platform().has(rule);
  }

  public PackageManager packageManager() {
    return device.packageManager().asUid(uid);
  }

  /** The package manager as other system services call it, on a command's behalf. */
  public PackageManager systemPackageManager() {
    return device.packageManager().asUid(Uids.SYSTEM);
  }

  /** Whether the uid holds a permission. Root and the system hold all. */
  public boolean holds(String permission) {
    return Caller.of(uid).isRootOrSystem()
        || systemPackageManager().checkUidPermission(permission, uid);
  }

  /** Throws SecurityException unless the uid holds one of the platform's permissions. */
  public void enforce(String permission) {
    if (!holds(permission)) {
      throw new SecurityException("Permission Denial: uid=" + uid + " requires " + permission);
    }
  }

  /** The uid with the groups that adbd gives it, or that its packages' permissions do. */
  public Access access() {
    Set<Integer> groups = new HashSet<>(List.of(uid));
    if (uid == Uids.SHELL || uid == Uids.ROOT) {
      groups.addAll(SHELL_GROUPS);
    } else {
      PackageManager packages = systemPackageManager().forUser(Uids.userId(uid));
      for (String name : packages.getPackagesForUid(uid)) {
        packages.getPackageInfo(name).ifPresent(info -> groups.addAll(info.gids()));
      }
    }
    return new Access(uid, groups);
  }

  /** Tells the observer, if there is one, which filters nearly resolved an intent. */
  @SuppressWarnings("ReferenceEquality")
  public void explain(ComponentKind kind, Intent intent, int userId, QueryFlag... flags) {
    if (observer != ShellObserver.NONE) {
      List<String> lines = new ArrayList<>();
      for (Miss miss : device.nearMisses(new Caller(uid, userId), kind, intent, flags)) {
        lines.add(PlainText.of(miss.component().flattenToShortString() + ": " + miss.why()));
      }
      observer.nearMisses(intent, lines);
    }
  }

  /** A uid's or gid's name on this level. */
  public String nameOf(int id) {
    return has(MULTI_USER) ? AndroidIds.name(id) : AndroidIds.singleUserName(id);
  }
}
