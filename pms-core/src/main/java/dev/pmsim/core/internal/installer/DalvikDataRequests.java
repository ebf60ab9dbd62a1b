package dev.pmsim.core.internal.installer;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import java.util.List;

/** App data in the words of Android 2.3. User 0 is spelt like "not encrypted", so both fit. */
final class DalvikDataRequests implements AppDataRequests {
  private final Requests requests;
  private final FileStore files;

  DalvikDataRequests(Requests requests, FileStore files) {
    this.requests = requests;
    this.files = files;
  }

  @Override
  public void create(String packageName, int userId, int uid, int targetSdk, String seinfo)
      throws InstallerException {
    FileStat existing = files.findNoFollow(InstallerPaths.dataDir(packageName, userId));
    if (existing != null && existing.isDirectory() && existing.uid() == uid) {
      if (files.findNoFollow(existing.path() + "/lib") == null) {
        // The power failed between the directory and its lib.
        requests.send("unlinklib", existing.path());
      }
      return;
    }
    if (userId == 0) {
      requests.send("install", packageName, 0, uid, uid);
    } else {
      requests.send("mkuserdata", packageName, uid, userId);
    }
  }

  @Override
  public void destroy(String packageName, int userId) throws InstallerException {
    requests.sendUnlessAbsent(in(packageName, userId, ""), "remove", packageName, userId);
  }

  @Override
  public void clear(String packageName, int userId) throws InstallerException {
    requests.sendUnlessAbsent(in(packageName, userId, ""), "rmuserdata", packageName, userId);
  }

  @Override
  public void clearCache(String packageName, int userId) throws InstallerException {
    requests.sendUnlessAbsent(in(packageName, userId, "/cache"), "rmcache", packageName, userId);
  }

  @Override
  public void clearCodeCache(String packageName, int userId) {
    // Apps have no code cache under Dalvik.
  }

  @Override
  public void createUser(int userId, int serial) {
    // The user's directory comes with its first app.
  }

  @Override
  public void removeUser(int userId) throws InstallerException {
    requests.sendUnlessAbsent(List.of(InstallerPaths.userDir(userId)), "rmuser", userId);
  }

  @Override
  public AppSize size(String packageName, int userId, Installer.Code code)
      throws InstallerException {
    return requests.sendForSize("getsize", packageName, code.path(), code.lockedPath(), userId);
  }

  private static List<String> in(String packageName, int userId, String part) {
    return List.of(InstallerPaths.dataDir(packageName, userId) + part);
  }
}
