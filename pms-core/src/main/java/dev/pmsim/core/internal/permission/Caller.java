package dev.pmsim.core.internal.permission;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who makes a call, as Binder would tell the service.
 *
 * @param userId the user that the call is about
 */
public record Caller(int uid, int userId) {
  public static final Caller SYSTEM = new Caller(Uids.SYSTEM, 0);

  public static Caller of(int uid) {
    return new Caller(uid, Uids.userId(uid));
  }

  public boolean isRootOrSystem() {
    return uid == Uids.ROOT || Uids.appId(uid) == Uids.SYSTEM;
  }

  /** Whether the call comes through adb. */
  public boolean isShellOrRoot() {
    return uid == Uids.SHELL || uid == Uids.ROOT;
  }

  /** As a "Permission Denial" names it. No process runs, so the pid is always the same. */
  public String pidAndUid() {
    return "pid=4242, uid=" + uid;
  }

  public boolean isApp() {
    return Uids.appId(uid) >= Uids.FIRST_APPLICATION;
  }

  /** The name of a package that runs as the caller, or null if it is no app. */
  public @Nullable String packageIn(PackageState state) {
    List<PackageSetting> own = isApp() ? state.settingsOf(Uids.appId(uid)) : List.of();
    return own.isEmpty() ? null : own.get(0).name();
  }
}
