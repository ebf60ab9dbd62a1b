package dev.pmsim.core.internal.installer;

/** The requests for the data of apps and users, which each generation of installd words anew. */
interface AppDataRequests {
  void create(String packageName, int userId, int uid, int targetSdk, String seinfo)
      throws InstallerException;

  void destroy(String packageName, int userId) throws InstallerException;

  void clear(String packageName, int userId) throws InstallerException;

  void clearCache(String packageName, int userId) throws InstallerException;

  void clearCodeCache(String packageName, int userId) throws InstallerException;

  void createUser(int userId, int serial) throws InstallerException;

  void removeUser(int userId) throws InstallerException;

  AppSize size(String packageName, int userId, Installer.Code code) throws InstallerException;
}
