package dev.pmsim.core.internal.user;

import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.USER_RESTRICTIONS;

import dev.pmsim.content.Intent;
import dev.pmsim.core.UserManager;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.broadcast.Removal;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.delete.PackageRemover;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.permission.PermissionChecker;
import dev.pmsim.core.internal.permission.PermissionGranter;
import dev.pmsim.core.internal.settings.SettingsFile;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.User;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.core.internal.storage.AppData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes and removes users. */
public final class UserManagerService {
  private static final int FIRST_SECONDARY_ID = 10;
  private static final int MAX_USERS = 4;

  private final DeviceContext device;
  private final StateStore store;
  private final PermissionChecker permissions;
  private final PackageBroadcasts broadcasts;

  public UserManagerService(
      DeviceContext device,
      StateStore store,
      PermissionChecker permissions,
      PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.permissions = permissions;
    this.broadcasts = broadcasts;
  }

  public List<UserManager.UserInfo> getUsers() {
    PackageState state = store.current();
    return state.userIds().stream().<UserManager.UserInfo>map(state.users::require).toList();
  }

  public int getMaxSupportedUsers() {
    return device.has(MULTI_USER) ? MAX_USERS : 1;
  }

  public Optional<UserManager.UserInfo> createUser(Caller caller, String name) {
    enforceManager(caller, "create users");
    User user;
    try (Transaction transaction = store.begin()) {
      PackageState state = transaction.state();
      if (state.users.keys().size() >= getMaxSupportedUsers()
          || state.isRestricted(caller.userId(), "no_add_user")) {
        return Optional.empty();
      }
      int id = FIRST_SECONDARY_ID;
      while (state.users.contains(id)) {
        id++;
      }
      user = new User(id, name, 0, Set.of(), List.of());
      state.put(user);
      transaction.onRollback(Chore.removeUser(id));
      device.installer().createUser(id, id);
      for (PackageSetting setting : List.copyOf(state.settings.values())) {
        if (!setting.isSystem()) {
          state.put(setting.withUser(id, UserState.UNINSTALLED));
        } else if (state.loaded.contains(setting.name())) {
          new AppData(device).prepareForUser(transaction, setting, id);
        }
      }
      new PermissionGranter(device, state).updateAll(unused -> false);
      transaction.commit();
    } catch (IOException | InstallerException | PackageManagerException e) {
      device.log().warn("Could not create user " + name + ": " + e.getMessage());
      return Optional.empty();
    }
    broadcasts.userChanged(Intent.ACTION_USER_ADDED, user.id());
    return Optional.of(user);
  }

  public boolean removeUser(Caller caller, int userId) {
    enforceManager(caller, "remove users");
    List<Removal> removals = new ArrayList<>();
    try (Transaction transaction = store.begin()) {
      PackageState state = transaction.state();
      if (userId == 0 || !state.users.contains(userId)) {
        return false;
      }
      state.users.remove(userId);
      for (PackageSetting setting : List.copyOf(state.settings.values())) {
        state.put(setting.withUser(userId, UserState.DEFAULT));
        if (!setting.isSystem() && state.usersOf(setting).isEmpty()) {
          removals.add(
              new PackageRemover(device, transaction).deleteInstalledPackageLI(setting, false));
        }
      }
      new PermissionGranter(device, state).updateAll(unused -> false);
      transaction.afterCommit(Chore.removeUser(userId));
      SettingsFile.pathsOfUser(userId).forEach(path -> transaction.afterCommit(Chore.delete(path)));
      transaction.commit();
    } catch (IOException e) {
      device.log().warn("Could not remove user " + userId + ": " + e.getMessage());
      return false;
    }
    broadcasts.userChanged(Intent.ACTION_USER_REMOVED, userId);
    removals.forEach(broadcasts::removed);
    store.settle();
    return true;
  }

  public void setUserRestriction(
      Caller caller, int userId, String restriction, boolean restricted) {
    device.require(USER_RESTRICTIONS, "user restrictions");
    if (!permissions.callerHas(caller, "MANAGE_USERS")) {
      throw new SecurityException("You need MANAGE_USERS permission to: setUserRestriction");
    }
    // It becomes an attribute's name in the user's file.
    if (!restriction.matches("[a-z][a-z0-9_]*")) {
      throw new IllegalArgumentException("Unknown restriction: " + restriction);
    }
    store.update(
        state -> {
          User user = state.users.get(userId);
          if (user == null) {
            throw new IllegalArgumentException("Unknown user: " + userId);
          }
          Set<String> restrictions = new HashSet<>(user.restrictions());
          boolean changed =
              restricted ? restrictions.add(restriction) : restrictions.remove(restriction);
          state.put(user.withRestrictions(restrictions));
          return changed;
        });
  }

  private void enforceManager(Caller caller, String action) {
    device.require(MULTI_USER, "secondary users");
    if (!permissions.callerHas(caller, "MANAGE_USERS", "CREATE_USERS")) {
      throw new SecurityException(
          "You either need MANAGE_USERS or CREATE_USERS permission to: " + action);
    }
  }
}
