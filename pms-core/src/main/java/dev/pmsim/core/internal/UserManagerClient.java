package dev.pmsim.core.internal;

import dev.pmsim.core.UserManager;
import dev.pmsim.core.internal.permission.Caller;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One caller's end of the user service. */
record UserManagerClient(Supplier<PackageManagerService> binder, Caller caller)
    implements UserManager {
  @Override
  public List<UserInfo> getUsers() {
    return binder.get().users.getUsers();
  }

  @Override
  public int getMaxSupportedUsers() {
    return binder.get().users.getMaxSupportedUsers();
  }

  @Override
  public Optional<UserInfo> createUser(String name) {
    return binder.get().users.createUser(caller, name);
  }

  @Override
  public boolean removeUser(int userId) {
    return binder.get().users.removeUser(caller, userId);
  }

  @Override
  public void setUserRestriction(int userId, String restriction, boolean restricted) {
    binder.get().users.setUserRestriction(caller, userId, restriction, restricted);
  }
}
