package dev.pmsim.core.internal.broadcast;

import static dev.pmsim.platform.internal.Rule.BACKGROUND_RECEIVER_LIMITS;
import static dev.pmsim.platform.internal.Rule.ONLY_PRIVILEGED_PROTECT;
import static dev.pmsim.platform.internal.Rule.SHELL_SENDS_PROTECTED;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.os.Listeners;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.query.IntentQueries;
import dev.pmsim.core.internal.query.Visibility;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The activity manager's part in a broadcast: finding its manifest receivers. */
public final class Broadcaster {
  static final int FLAG_RECEIVER_INCLUDE_BACKGROUND = 0x01000000;

  private static final String ACTION = "android.intent.action.";
  private static final int OREO = 26;

  /** Implicit broadcasts that every manifest receiver still gets under background limits. */
  private static final Set<String> EXEMPT =
      Set.of(
          "BOOT_COMPLETED",
          "LOCKED_BOOT_COMPLETED",
          "LOCALE_CHANGED",
          "TIME_SET",
          "TIMEZONE_CHANGED",
          "USER_INITIALIZE",
          "PACKAGE_CHANGED",
          "PACKAGE_DATA_CLEARED",
          "PACKAGE_FULLY_REMOVED",
          "PACKAGE_VERIFIED",
          "PHONE_STATE",
          "NEW_OUTGOING_CALL",
          "SIM_STATE_CHANGED",
          "MEDIA_MOUNTED",
          "MEDIA_CHECKING",
          "MEDIA_UNMOUNTED",
          "MEDIA_EJECT",
          "MEDIA_UNMOUNTABLE",
          "MEDIA_REMOVED",
          "MEDIA_BAD_REMOVAL");

  /** Broadcasts about a package that would only start it again. */
  private static final Set<String> NOT_TO_SUBJECT =
      Set.of(
          Intent.ACTION_PACKAGE_ADDED,
          Intent.ACTION_PACKAGE_RESTARTED,
          Intent.ACTION_PACKAGE_DATA_CLEARED);

  private record Sent(Intent intent, int userId, List<ComponentName> receivers)
      implements Broadcast {
    @Override
    public String toString() {
      String data = intent.data() == null ? "" : " " + intent.data();
      String target = intent.packageName() == null ? "" : " to " + intent.packageName();
      return PlainText.of(intent.action() + data + target + " " + intent.extras());
    }
  }

  private final DeviceContext device;
  private final StateStore store;
  private final IntentQueries queries;
  private final Listeners<Broadcast> listeners;

  public Broadcaster(
      DeviceContext device,
      StateStore store,
      IntentQueries queries,
      Listeners<Broadcast> listeners) {
    this.device = device;
    this.store = store;
    this.queries = queries;
    this.listeners = listeners;
  }

  public PackageState state() {
    return store.current();
  }

  /**
   * Sends one of the system's broadcasts. No app code runs, so with no listener it costs nothing.
   */
  public void send(Intent intent, int userId) {
    if (!listeners.isEmpty()) {
      send(new Caller(Uids.SYSTEM, userId), intent);
    }
  }

  public Broadcast send(Caller sender, Intent intent) {
    enforceMaySend(sender, intent.action());
    Broadcast broadcast = new Sent(intent, sender.userId(), receiversOf(sender, intent));
    listeners.tell(broadcast);
    return broadcast;
  }

  private void enforceMaySend(Caller sender, @Nullable String action) {
    boolean trusted =
        sender.uid() == Uids.SHELL ? device.has(SHELL_SENDS_PROTECTED) : !sender.isApp();
    if (!trusted && action != null && isProtected(store.current(), action)) {
      throw new SecurityException(
          "Permission Denial: not allowed to send broadcast "
              + action
              + " from "
              + sender.pidAndUid());
    }
  }

  private boolean isProtected(PackageState state, String action) {
    return state.loaded.values().stream()
        .anyMatch(
            pkg ->
                pkg.manifest().protectedBroadcasts().contains(action)
                    && mayProtect(state.settings.require(pkg.name())));
  }

  private boolean mayProtect(PackageSetting app) {
    return device.has(ONLY_PRIVILEGED_PROTECT) ? app.code().isPrivileged() : app.isSystem();
  }

  private List<ComponentName> receiversOf(Caller sender, Intent intent) {
    if ((intent.flags() & Intent.FLAG_RECEIVER_REGISTERED_ONLY) != 0) {
      return List.of();
    }
    Intent toRunning = intent.withFlags(intent.flags() | Intent.FLAG_EXCLUDE_STOPPED_PACKAGES);
    PackageState state = store.current();
    List<ComponentName> receivers = new ArrayList<>();
    for (ResolveInfo match : queries.query(sender, ComponentKind.RECEIVER, toRunning, List.of())) {
      LoadedPackage pkg = state.loaded.get(match.componentName().packageName());
      boolean reachable =
          match.component().exported()
              || sender.isRootOrSystem()
              || sender.uid() == match.applicationInfo().uid();
      if (pkg != null && reachable && hears(state, pkg, intent, sender.userId())) {
        receivers.add(match.componentName());
      }
    }
    return List.copyOf(receivers);
  }

  private boolean hears(PackageState state, LoadedPackage pkg, Intent intent, int userId) {
    String action = Objects.requireNonNullElse(intent.action(), "");
    int appId = state.settings.require(pkg.name()).appId();
    if (action.equals(Intent.ACTION_BOOT_COMPLETED)) {
      return appId == Uids.SYSTEM
          || state.grantsOf(appId).holds("android.permission.RECEIVE_BOOT_COMPLETED", userId);
    }
    if (action.equals(Intent.ACTION_EXTERNAL_APPLICATIONS_AVAILABLE)
        && intent.extras().get(Intent.EXTRA_CHANGED_PACKAGE_LIST) instanceof List<?> arriving
        && arriving.contains(pkg.name())) {
      return false;
    }
    Uri data = intent.data();
    String subject =
        data != null && "package".equals(data.scheme()) ? data.schemeSpecificPart() : null;
    if (pkg.name().equals(subject) && NOT_TO_SUBJECT.contains(action)) {
      return false;
    }
    if (intent.packageName() != null || intent.component() != null) {
      return true;
    }
    boolean limited =
        device.has(BACKGROUND_RECEIVER_LIMITS)
            && pkg.manifest().targetSdkVersion() >= OREO
            && (intent.flags() & FLAG_RECEIVER_INCLUDE_BACKGROUND) == 0
            && !(action.startsWith(ACTION) && EXEMPT.contains(action.substring(ACTION.length())));
    Visibility visibility =
        new Visibility(device.platform(), state, Caller.of(Uids.uid(userId, appId)));
    return !limited && (subject == null || visibility.seesNamed(subject));
  }
}
