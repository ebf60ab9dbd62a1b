package dev.pmsim.core.internal.installer;

import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.installd.internal.Dialect;
import dev.pmsim.installd.internal.InstalldListener;
import dev.pmsim.installd.internal.Layout;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The client of installd. Each method sends the commands of the device's level; it only looks at
 * files itself. Removing or clearing what is already absent succeeds. A {@code uid} may be an app
 * id or a full uid. If the power is cut during a request, the caller gets {@link PowerCut}.
 */
public final class Installer implements AutoCloseable {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

  /** The volume argument for internal storage. */
  static final String INTERNAL = "!";

  private static final int NEEDS_COMPILING = 1;

  /**
   * Where a package's code is, for {@link #size}.
   *
   * @param path the APK or, from Android 5, the code directory
   * @param lockedPath the other file of a forward-locked app
   * @param libDir native libraries that lie outside both the code and the data directory
   * @param containerFile the file that backs the app's ASEC container
   */
  public record Code(
      String path,
      String isa,
      @Nullable String lockedPath,
      @Nullable String libDir,
      @Nullable String containerFile) {}

  private final InstallerConnection connection;
  private final Requests requests;
  private final AppDataRequests data;
  private final InstallerPaths paths;
  private final Platform platform;
  private final FileStore files;
  private final boolean art;
  private volatile boolean bootComplete;

  private Installer(Platform platform, FileStore files, Path socket, boolean otherProcess) {
    this.platform = platform;
    this.files = files;
    art = platform.has(Rule.INSTALLD_ART_COMMANDS);
    paths = new InstallerPaths(platform);
    connection = new InstallerConnection(socket, DEFAULT_TIMEOUT);
    requests =
        new Requests(connection, files, platform.has(Rule.INSTALLD_BINDER_ARGUMENTS), otherProcess);
    if (platform.has(Rule.INSTALLD_APP_DATA_COMMANDS)) {
      data = new ProtectedDataRequests(requests, paths);
    } else {
      data = art ? new ArtDataRequests(requests, files) : new DalvikDataRequests(requests, files);
    }
  }

  /**
   * A client for a daemon on the same store: {@code Installd.start(files, dialectOf(platform))}.
   */
  public static Installer of(Platform platform, FileStore files, Path socket) {
    return new Installer(platform, files, socket, false);
  }

  /** A client for a daemon that runs as its own process on the same host root. */
  public static Installer ofOtherProcess(Platform platform, FileStore files, Path socket) {
    return new Installer(platform, files, socket, true);
  }

  /** The installd that a level has. */
  public static Dialect dialectOf(Platform platform) {
    Set<Dialect.Feature> features = new HashSet<>();
    for (Dialect.Feature feature : Dialect.Feature.values()) {
      Rule rule =
          switch (feature) {
            case USERS -> Rule.INSTALLD_USER_COMMANDS;
            case ART -> Rule.INSTALLD_ART_COMMANDS;
            case APP_DATA -> Rule.INSTALLD_APP_DATA_COMMANDS;
            case CACHE_GID -> Rule.INSTALLD_CACHE_GID;
            case VDEX -> Rule.INSTALLD_VDEX;
            case BINDER_ARGUMENTS -> Rule.INSTALLD_BINDER_ARGUMENTS;
            case NESTED_CODE_DIRS -> Rule.INSTALLD_NESTED_CODE_DIRS;
          };
      if (platform.has(rule)) {
        features.add(feature);
      }
    }
    return new Dialect(features);
  }

  public InstallerPaths paths() {
    return paths;
  }

  /** How long to wait for each reply. Under a debugger there is no limit. */
  public void setTimeout(Duration timeout) {
    connection.setTimeout(timeout);
  }

  /** The listener is called on the thread that makes the request. */
  public void addListener(InstalldListener listener) {
    requests.listeners.add(listener);
  }

  public void ping() throws InstallerException {
    requests.send("ping");
  }

  /** Makes or completes a user's data directories. Fails if another uid owns them. */
  public void createAppData(String packageName, int userId, int uid, int targetSdk, String seinfo)
      throws InstallerException {
    data.create(packageName, user(userId), AndroidIds.uid(userId, uid), targetSdk, seinfo);
  }

  /** Whether all that {@link #createAppData} makes is there. A fault can leave only a part. */
  public boolean isAppDataComplete(String packageName, int userId) {
    for (String dir : paths.dataDirs(packageName, userId)) {
      boolean complete =
          platform.has(Rule.INSTALLD_APP_DATA_COMMANDS)
              ? files.exists(dir + "/cache") && files.exists(dir + "/code_cache")
              : files.exists(dir) && (art || files.findNoFollow(dir + "/lib") != null);
      if (!complete) {
        return false;
      }
    }
    return true;
  }

  public void destroyAppData(String packageName, int userId) throws InstallerException {
    data.destroy(packageName, user(userId));
  }

  /**
   * Empties the data directories. Only Dalvik's installd spares {@code lib}; on later levels follow
   * with {@link #createAppData} and {@link #linkLib}, as Android does.
   */
  public void clearAppData(String packageName, int userId) throws InstallerException {
    data.clear(packageName, user(userId));
  }

  public void clearCache(String packageName, int userId) throws InstallerException {
    data.clearCache(packageName, user(userId));
  }

  public void clearCodeCache(String packageName, int userId) throws InstallerException {
    data.clearCodeCache(packageName, user(userId));
  }

  /** Gives user 0's data directory to the uid, if root:root owns it. Fails before Android 4.1. */
  public void fixUid(String packageName, int uid) throws InstallerException {
    if (art) {
      requests.send("fixuid", INTERNAL, packageName, uid, uid);
    } else {
      requests.send("fixuid", packageName, uid, uid);
    }
  }

  /**
   * Checks an APK's classes.dex and writes {@link InstallerPaths#compiledFile}. Its group is the
   * uid under Dalvik, and the app's shared gid under ART.
   *
   * @param oatDir the code directory's "oat", which is made if need be; null for dalvik-cache
   */
  public void dexopt(
      String apk,
      int uid,
      boolean isPublic,
      String packageName,
      String isa,
      @Nullable String oatDir,
      boolean debuggable)
      throws InstallerException {
    if (!art) {
      requests.send("dexopt", apk, uid, isPublic);
      return;
    }
    if (oatDir != null) {
      requests.send("createoatdir", oatDir, isa);
    }
    int gid = AndroidIds.sharedGid(uid);
    boolean safeMode = false;
    requests.send(
        "dexopt",
        apk,
        gid,
        isPublic,
        packageName,
        isa,
        NEEDS_COMPILING,
        safeMode,
        debuggable,
        oatDir,
        bootComplete);
  }

  /** Deletes an APK's file in dalvik-cache. Dalvik's installd refuses a system APK. */
  public void removeDex(String apk, String isa) throws InstallerException {
    List<String> compiled = List.of(paths.dalvikCacheFile(apk, isa));
    if (art) {
      requests.sendUnlessAbsent(compiled, "rmdex", apk, isa);
    } else {
      requests.sendUnlessAbsent(compiled, "rmdex", apk);
    }
  }

  /** Deletes a code directory. Only ART's installd can; before it, code is a single file. */
  public void removeCodeDir(String codeDir) throws InstallerException {
    requests.sendUnlessAbsent(List.of(codeDir), "rmpackagedir", codeDir);
  }

  /** Makes /data/app-private/NAME.apk readable only by the gid. Only Dalvik's installd can. */
  public void protect(String name, int gid) throws InstallerException {
    requests.send("protect", name, gid);
  }

  /** Makes the data directory's {@code lib} a link to the target. */
  public void linkLib(String packageName, int userId, String target) throws InstallerException {
    if (art) {
      requests.send("linklib", INTERNAL, packageName, target, userId);
    } else {
      requests.send("linklib", InstallerPaths.dataDir(packageName, user(userId)), target);
    }
  }

  /** Makes {@code lib} an empty directory again. Only Dalvik's installd can. */
  public void unlinkLib(String packageName, int userId) throws InstallerException {
    requests.send("unlinklib", InstallerPaths.dataDir(packageName, user(userId)));
  }

  /** Deletes cached files until so many bytes of /data are free; fails if they never are. */
  public void freeCache(long bytes) throws InstallerException {
    if (art) {
      requests.send("freecache", INTERNAL, bytes);
    } else {
      requests.send("freecache", bytes);
    }
  }

  public AppSize size(String packageName, int userId, Code code) throws InstallerException {
    return data.size(packageName, user(userId), code);
  }

  public void createUser(int userId, int serial) throws InstallerException {
    data.createUser(user(userId), serial);
  }

  public void removeUser(int userId) throws InstallerException {
    data.removeUser(user(userId));
  }

  /** Moves files between apps as /system/etc/updatecmds directs. */
  public void moveFiles() throws InstallerException {
    requests.send("movefiles");
  }

  /** Deletes ART's boot marker. Later dexopt requests say that the boot is over. */
  public void markBootComplete(String isa) throws InstallerException {
    bootComplete = true;
    if (art) {
      requests.sendUnlessAbsent(List.of(Layout.bootMarker(isa)), "markbootcomplete", isa);
    }
  }

  @Override
  public void close() {
    connection.close();
  }

  /** Android 2.3's installd would take any other user id for its encryption flag. */
  private int user(int userId) {
    if (userId != 0 && !platform.has(Rule.INSTALLD_USER_COMMANDS)) {
      throw new IllegalArgumentException("API " + platform.api() + " has no user " + userId);
    }
    return userId;
  }
}
