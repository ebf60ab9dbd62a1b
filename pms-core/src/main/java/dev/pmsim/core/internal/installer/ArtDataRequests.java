package dev.pmsim.core.internal.installer;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.installd.internal.Layout;
import java.util.List;

/** App data in the words of Android 6. */
final class ArtDataRequests implements AppDataRequests {
  private final Requests requests;
  private final FileStore files;

  ArtDataRequests(Requests requests, FileStore files) {
    this.requests = requests;
    this.files = files;
  }

  @Override
  public void create(String packageName, int userId, int uid, int targetSdk, String seinfo)
      throws InstallerException {
    FileStat existing = files.findNoFollow(InstallerPaths.dataDir(packageName, userId));
    if (existing != null && existing.isDirectory() && existing.uid() == uid) {
      return;
    }
    if (userId == 0) {
      requests.send("install", Installer.INTERNAL, packageName, uid, uid, seinfo);
    } else {
      requests.send("mkuserdata", Installer.INTERNAL, packageName, uid, userId, seinfo);
    }
  }

  @Override
  public void destroy(String packageName, int userId) throws InstallerException {
    delete("remove", packageName, userId, "");
  }

  @Override
  public void clear(String packageName, int userId) throws InstallerException {
    delete("rmuserdata", packageName, userId, "");
  }

  @Override
  public void clearCache(String packageName, int userId) throws InstallerException {
    delete("rmcache", packageName, userId, "/cache");
  }

  @Override
  public void clearCodeCache(String packageName, int userId) throws InstallerException {
    delete("rmcodecache", packageName, userId, "/code_cache");
  }

  @Override
  public void createUser(int userId, int serial) throws InstallerException {
    requests.send("mkuserconfig", userId);
  }

  @Override
  public void removeUser(int userId) throws InstallerException {
    List<String> dirs = List.of(InstallerPaths.userDir(userId), Layout.userConfigDir(userId));
    requests.sendUnlessAbsent(dirs, "rmuser", Installer.INTERNAL, userId);
  }

  @Override
  public AppSize size(String packageName, int userId, Installer.Code code)
      throws InstallerException {
    return requests.sendForSize(
        "getsize",
        Installer.INTERNAL,
        packageName,
        userId,
        code.path(),
        code.libDir(),
        code.lockedPath(),
        code.containerFile(),
        code.isa());
  }

  private void delete(String command, String packageName, int userId, String part)
      throws InstallerException {
    List<String> target = List.of(InstallerPaths.dataDir(packageName, userId) + part);
    requests.sendUnlessAbsent(target, command, Installer.INTERNAL, packageName, userId);
  }
}
