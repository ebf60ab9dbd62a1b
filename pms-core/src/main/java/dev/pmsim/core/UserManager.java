package dev.pmsim.core;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The device's users. Levels before 17 have only user 0 and refuse to make another. */
public interface UserManager {
  String DISALLOW_INSTALL_APPS = "no_install_apps";
  String DISALLOW_UNINSTALL_APPS = "no_uninstall_apps";
  String DISALLOW_INSTALL_UNKNOWN_SOURCES = "no_install_unknown_sources";

  /** One user. Immutable. */
  interface UserInfo {
    int id();

    String name();

    /** Android's {@code UserInfo.FLAG_} bits. */
    int flags();

    Set<String> restrictions();
  }

  /** In order of id. */
  List<UserInfo> getUsers();

  int getMaxSupportedUsers();

  /** Makes a user that has the system apps and no others. Empty if no more users fit. */
  Optional<UserInfo> createUser(String name);

  /** Removes a user and its data. False for user 0 and for an unknown one. */
  boolean removeUser(int userId);

  void setUserRestriction(int userId, String restriction, boolean restricted);
}
