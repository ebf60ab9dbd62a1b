package dev.pmsim.core.internal.installer;

import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.installd.internal.StorageFlags;

/** App data in the words of Android 7: credential-protected and device-protected, always both. */
final class ProtectedDataRequests implements AppDataRequests {
  /** Android passes the data directory's inode, to find it while its name is encrypted. */
  private static final int NO_INODE = 0;

  private final Requests requests;
  private final InstallerPaths paths;

  ProtectedDataRequests(Requests requests, InstallerPaths paths) {
    this.requests = requests;
    this.paths = paths;
  }

  @Override
  public void create(String packageName, int userId, int uid, int targetSdk, String seinfo)
      throws InstallerException {
    int appId = uid % AndroidIds.PER_USER;
    requests.send(
        "create_app_data",
        Installer.INTERNAL,
        packageName,
        userId,
        StorageFlags.BOTH,
        appId,
        seinfo,
        targetSdk);
  }

  @Override
  public void destroy(String packageName, int userId) throws InstallerException {
    requests.sendUnlessAbsent(
        paths.dataDirs(packageName, userId),
        "destroy_app_data",
        Installer.INTERNAL,
        packageName,
        userId,
        StorageFlags.BOTH,
        NO_INODE);
  }

  @Override
  public void clear(String packageName, int userId) throws InstallerException {
    clearPart(packageName, userId, 0);
  }

  @Override
  public void clearCache(String packageName, int userId) throws InstallerException {
    clearPart(packageName, userId, StorageFlags.CACHE_ONLY);
  }

  @Override
  public void clearCodeCache(String packageName, int userId) throws InstallerException {
    clearPart(packageName, userId, StorageFlags.CODE_CACHE_ONLY);
  }

  @Override
  public void createUser(int userId, int serial) throws InstallerException {
    requests.send("create_user_data", Installer.INTERNAL, userId, serial, StorageFlags.BOTH);
  }

  @Override
  public void removeUser(int userId) throws InstallerException {
    requests.send("destroy_user_data", Installer.INTERNAL, userId, StorageFlags.BOTH);
  }

  @Override
  public AppSize size(String packageName, int userId, Installer.Code code)
      throws InstallerException {
    return requests.sendForSize(
        "get_app_size",
        Installer.INTERNAL,
        packageName,
        userId,
        StorageFlags.BOTH,
        NO_INODE,
        code.path());
  }

  private void clearPart(String packageName, int userId, int only) throws InstallerException {
    requests.send(
        "clear_app_data",
        Installer.INTERNAL,
        packageName,
        userId,
        StorageFlags.BOTH | only,
        NO_INODE);
  }
}
