package dev.pmsim.core.internal.broadcast;

import static dev.pmsim.platform.internal.Rule.BACKGROUND_RECEIVER_LIMITS;
import static dev.pmsim.platform.internal.Rule.COMPONENT_CHANGE_REGISTERED_ONLY;
import static dev.pmsim.platform.internal.Rule.CONTAINER_UPDATE_ANNOUNCED;
import static dev.pmsim.platform.internal.Rule.DATA_LOADER_EXTRA;
import static dev.pmsim.platform.internal.Rule.FULLY_REMOVED_BROADCAST;
import static dev.pmsim.platform.internal.Rule.INSTALLER_GETS_COPIES;
import static dev.pmsim.platform.internal.Rule.INSTALLER_HEARS_FIRST;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.REMOVED_FOR_ALL_USERS_EXTRA;
import static dev.pmsim.platform.internal.Rule.REMOVED_INTERNAL_BROADCAST;
import static dev.pmsim.platform.internal.Rule.TRUTHFUL_DATA_REMOVED;
import static dev.pmsim.platform.internal.Rule.VERIFIER_GETS_COPIES;

import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.install.Verification;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Each event's broadcasts, with the level's extras and in the level's order. */
public final class PackageBroadcasts {
  private static final String EXTRA = "android.intent.extra.";

  private final DeviceContext device;
  private final Broadcaster broadcaster;

  public PackageBroadcasts(DeviceContext device, Broadcaster broadcaster) {
    this.device = device;
    this.broadcaster = broadcaster;
  }

  /** An install has succeeded. To a user who had the package it is an update. */
  public void installed(PackageState before, PackageSetting now, boolean killed) {
    PackageSetting old =
        before.loaded.contains(now.name()) ? before.settings.require(now.name()) : null;
    List<Integer> updated = old == null ? List.of() : before.usersOf(old);
    List<Integer> newcomers = new ArrayList<>(before.usersOf(now));
    newcomers.removeAll(updated);
    boolean announceContainers = device.has(CONTAINER_UPDATE_ANNOUNCED);
    if (old != null) {
      if (announceContainers && Containers.holds(old.codePath())) {
        externalApplications(false, List.of(old), true);
      }
      removed(new Removal(Removal.Kind.REPLACED, old, updated, false, false), killed);
    }
    added(now, newcomers);
    if (old != null) {
      String installer =
          now.history().installer() != null ? now.history().installer() : old.history().installer();
      replaced(now, updated, installer, this::withLoaderType);
      if (announceContainers && Containers.holds(now.codePath())) {
        externalApplications(true, List.of(now), true);
      }
    }
  }

  public void added(PackageSetting setting, List<Integer> users) {
    send(withLoaderType(about(Intent.ACTION_PACKAGE_ADDED, setting)), setting, users);
  }

  public void removed(Removal removal) {
    removed(removal, true);
    if (removal.kind() == Removal.Kind.SYSTEM_UPDATE) {
      replaced(
          removal.setting(),
          removal.users(),
          removal.setting().history().installer(),
          UnaryOperator.identity());
    }
  }

  /** An APK has left a watched directory. */
  public void codeWent(PackageSetting setting) {
    removed(
        new Removal(
            Removal.Kind.OUT_OF_SIGHT,
            setting,
            broadcaster.state().usersOf(setting),
            false,
            false));
  }

  /** {@code name} is a component's class, or the package's own name. */
  public void changed(PackageSetting setting, String name, int userId) {
    boolean registeredOnly =
        device.has(COMPONENT_CHANGE_REGISTERED_ONLY) && !name.equals(setting.name());
    Intent intent =
        about(Intent.ACTION_PACKAGE_CHANGED, setting)
            .withFlags(registeredOnly ? Intent.FLAG_RECEIVER_REGISTERED_ONLY : 0)
            .withExtra(Intent.EXTRA_CHANGED_COMPONENT_NAME, name)
            .withExtra(Intent.EXTRA_CHANGED_COMPONENT_NAME_LIST, List.of(name))
            .withExtra(Intent.EXTRA_DONT_KILL_APP, false);
    send(intent, setting, List.of(userId));
  }

  /** Sends one of the broadcasts that carry only the package and its uid. */
  public void plain(String action, PackageSetting setting, int userId) {
    send(about(action, setting), setting, List.of(userId));
  }

  public void firstLaunch(PackageSetting setting, int userId) {
    String installer = setting.history().installer();
    if (installer != null) {
      send(
          Intent.of(Intent.ACTION_PACKAGE_FIRST_LAUNCH)
              .withData(uriOf(setting))
              .withPackage(installer),
          setting,
          List.of(userId));
    }
  }

  public void suspended(PackageSetting setting, boolean suspended, int userId) {
    Intent intent =
        Intent.of(suspended ? Intent.ACTION_PACKAGES_SUSPENDED : Intent.ACTION_PACKAGES_UNSUSPENDED)
            .withFlags(Intent.FLAG_RECEIVER_REGISTERED_ONLY)
            .withExtra(Intent.EXTRA_CHANGED_PACKAGE_LIST, List.of(setting.name()));
    send(intent, setting, List.of(userId));
  }

  /** Apps have come or gone with their containers. */
  public void externalApplications(
      boolean available, List<PackageSetting> apps, boolean replacing) {
    if (apps.isEmpty()) {
      return;
    }
    Intent intent =
        Intent.of(
                available
                    ? Intent.ACTION_EXTERNAL_APPLICATIONS_AVAILABLE
                    : Intent.ACTION_EXTERNAL_APPLICATIONS_UNAVAILABLE)
            .withExtra(
                Intent.EXTRA_CHANGED_PACKAGE_LIST, apps.stream().map(PackageSetting::name).toList())
            .withExtra(
                Intent.EXTRA_CHANGED_UID_LIST,
                apps.stream().map(PackageSetting::appId).distinct().sorted().toList());
    send(
        replacing ? intent.withExtra(Intent.EXTRA_REPLACING, true) : intent,
        apps.get(0),
        broadcaster.state().userIds());
  }

  public void bootCompleted() {
    for (int userId : broadcaster.state().userIds()) {
      broadcaster.send(forUser(Intent.of(Intent.ACTION_BOOT_COMPLETED), userId), userId);
    }
  }

  public void userChanged(String action, int userId) {
    broadcaster.send(forUser(Intent.of(action), userId), 0);
  }

  private void removed(Removal removal, boolean killed) {
    PackageSetting setting = removal.setting();
    List<Integer> users = removal.users();
    // Older levels say that the data went with any uninstall, even with -k.
    boolean uninstall =
        removal.kind() != Removal.Kind.REPLACED && removal.kind() != Removal.Kind.OUT_OF_SIGHT;
    boolean dataRemoved = device.has(TRUTHFUL_DATA_REMOVED) ? removal.dataRemoved() : uninstall;
    Intent removed =
        withRemovalExtras(
            about(Intent.ACTION_PACKAGE_REMOVED, setting)
                .withExtra(Intent.EXTRA_DATA_REMOVED, dataRemoved),
            removal,
            killed);

    String installer = device.has(INSTALLER_GETS_COPIES) ? setting.history().installer() : null;
    boolean installerFirst = device.has(INSTALLER_HEARS_FIRST);
    sendCopy(removed, installerFirst ? installer : null, setting, users);
    send(removed, setting, users);
    sendCopy(removed, installerFirst ? null : installer, setting, users);
    if (device.has(REMOVED_INTERNAL_BROADCAST)) {
      sendCopy(
          removed.withAction(Intent.ACTION_PACKAGE_REMOVED + "_INTERNAL"),
          PackageState.PLATFORM_PACKAGE,
          setting,
          users);
    }
    int background =
        device.has(BACKGROUND_RECEIVER_LIMITS) ? Broadcaster.FLAG_RECEIVER_INCLUDE_BACKGROUND : 0;
    if (dataRemoved && !removal.isReplacing() && device.has(FULLY_REMOVED_BROADCAST)) {
      send(
          removed.withAction(Intent.ACTION_PACKAGE_FULLY_REMOVED).withFlags(background),
          setting,
          users);
    }
    if (removal.uidFreed()) {
      send(
          removed.withAction(Intent.ACTION_UID_REMOVED).withData((Uri) null).withFlags(background),
          setting,
          users);
    }
  }

  private Intent withRemovalExtras(Intent plain, Removal removal, boolean killed) {
    Intent intent = plain;
    if (device.has(INSTALLER_HEARS_FIRST)) {
      intent =
          intent.withExtra(
              EXTRA + "SYSTEM_UPDATE_UNINSTALL", removal.kind() == Removal.Kind.SYSTEM_UPDATE);
    }
    if (device.has(TRUTHFUL_DATA_REMOVED)) {
      intent = intent.withExtra(Intent.EXTRA_DONT_KILL_APP, !killed);
    }
    if (device.has(REMOVED_INTERNAL_BROADCAST)) {
      intent = intent.withExtra(EXTRA + "USER_INITIATED", true);
    }
    if (removal.isReplacing()) {
      intent = intent.withExtra(Intent.EXTRA_REPLACING, true);
    }
    return device.has(REMOVED_FOR_ALL_USERS_EXTRA)
        ? intent.withExtra(EXTRA + "REMOVED_FOR_ALL_USERS", removal.kind() == Removal.Kind.WHOLE)
        : intent;
  }

  private void replaced(
      PackageSetting setting,
      List<Integer> users,
      @Nullable String installer,
      UnaryOperator<Intent> extras) {
    String verifier =
        device.has(VERIFIER_GETS_COPIES)
            ? Verification.verifierIn(device.platform(), broadcaster.state())
            : null;
    for (String action : List.of(Intent.ACTION_PACKAGE_ADDED, Intent.ACTION_PACKAGE_REPLACED)) {
      Intent intent = extras.apply(about(action, setting).withExtra(Intent.EXTRA_REPLACING, true));
      send(intent, setting, users);
      sendCopy(intent, device.has(INSTALLER_GETS_COPIES) ? installer : null, setting, users);
      sendCopy(intent, Objects.equals(verifier, installer) ? null : verifier, setting, users);
    }
    if (device.has(FULLY_REMOVED_BROADCAST)) {
      sendCopy(Intent.of(Intent.ACTION_MY_PACKAGE_REPLACED), setting.name(), setting, users);
    }
  }

  private Intent withLoaderType(Intent intent) {
    return device.has(DATA_LOADER_EXTRA)
        ? intent.withExtra("android.content.pm.extra.DATA_LOADER_TYPE", 0)
        : intent;
  }

  private static Intent about(String action, PackageSetting setting) {
    return Intent.of(action).withData(uriOf(setting)).withExtra(Intent.EXTRA_UID, setting.appId());
  }

  private static Uri uriOf(PackageSetting setting) {
    return Uri.fromParts("package", setting.name());
  }

  private void sendCopy(
      Intent intent, @Nullable String target, PackageSetting setting, List<Integer> users) {
    if (target != null) {
      send(intent.withPackage(target), setting, users);
    }
  }

  private void send(Intent intent, PackageSetting setting, List<Integer> users) {
    for (int userId : users) {
      boolean hasUid = intent.extras().containsKey(Intent.EXTRA_UID);
      Intent own =
          hasUid ? intent.withExtra(Intent.EXTRA_UID, Uids.uid(userId, setting.appId())) : intent;
      broadcaster.send(forUser(own, userId), userId);
    }
  }

  private Intent forUser(Intent intent, int userId) {
    return device.has(MULTI_USER) ? intent.withExtra(Intent.EXTRA_USER_HANDLE, userId) : intent;
  }
}
