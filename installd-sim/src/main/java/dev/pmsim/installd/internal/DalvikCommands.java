package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;

/** The commands of Android 2.3, and those for users that Android 4 added. */
final class DalvikCommands implements CommandSet {
  static final String ENCRYPTED_DATA = "/data/secure/data";

  private final FileStore files;
  private final Dialect dialect;
  private final ArgumentChecks checks;
  private final DataDirs dirs;
  private final Dexopt dexopt;

  DalvikCommands(FileStore files, Dialect dialect) {
    this.files = files;
    this.dialect = dialect;
    checks = new ArgumentChecks(dialect);
    dirs = new DataDirs(files);
    dexopt = new Dexopt(files, dialect);
  }

  @Override
  public String execute(Request r) throws CommandFailure, IOException {
    switch (r.command()) {
      case "ping" -> r.with(0);
      case "install" -> dirs.createWithLib(dataDir(r.with(4), 0, 1), r.appOwner(2), r.appOwner(3));
      case "remove" -> dirs.remove(dataDir(r.with(2), 0, 1));
      case "rename" -> dirs.rename(dataDir(r.with(3), 0, 2), dataDir(r, 1, 2));
      case "rmuserdata" -> dirs.empty(dataDir(r.with(2), 0, 1), "lib");
      case "rmcache" -> dirs.empty(dataDir(r.with(2), 0, 1) + "/cache", null);
      case "freecache" -> new CacheReclaimer(files, null, r.with(1).number(0)).appByApp();
      case "dexopt" -> dexopt(r.with(3).text(0), r.integer(1), r.integer(2) != 0);
      case "movedex" -> dexopt.move(installedDex(r.with(2).text(0)), installedDex(r.text(1)));
      case "rmdex" -> dexopt.remove(installedDex(r.with(1).text(0)));
      case "protect" -> protect(r.with(2).text(0), r.appOwner(1));
      case "linklib" -> dirs.replaceLib(dirWithLib(r.with(2).text(0)), r.text(1));
      case "unlinklib" -> dirs.replaceLib(dirWithLib(r.with(1).text(0)), null);
      case "movefiles" -> {
        r.with(0);
        new UpdateCommands(files, checks).run();
      }
      case "getsize" -> {
        return size(r.with(4));
      }
      default -> executeUserCommand(r);
    }
    return "";
  }

  private void executeUserCommand(Request r) throws CommandFailure, IOException {
    switch (dialect.has(Dialect.Feature.USERS) ? r.command() : "") {
      case "mkuserdata" ->
          dirs.createWithLib(dataDir(r.with(3), 0, 2), r.appOwner(1), r.appOwner(1));
      case "rmuser" -> dirs.remove(secondaryUserDir(r.with(1).integer(0)));
      case "fixuid" -> dirs.fixUid(dataDir(r.with(3).text(0), 0), r.appOwner(1), r.appOwner(2));
      default -> throw new CommandFailure("unsupported command '" + r.command() + "'");
    }
  }

  private void dexopt(String apk, int gid, boolean isPublic) throws CommandFailure, IOException {
    // A sibling .odex came optimised with the system image.
    if (!files.exists(Layout.withExtension(apk, ".odex"))) {
      dexopt.compile(apk, cacheFile(apk), gid, isPublic);
    }
  }

  private void protect(String name, int gid) throws CommandFailure, IOException {
    FileStat apk = files.stat("/data/app-private/" + checks.packageName(name) + ".apk");
    if (!apk.isFile()) {
      throw new CommandFailure(apk.path() + " is not a file");
    }
    files.setOwnership(apk.path(), new Ownership(apk.uid(), gid, 0640));
  }

  private String size(Request r) throws CommandFailure, IOException {
    SizeTally tally = new SizeTally(files, dialect);
    tally.addInstalledCode(r.text(1));
    tally.addCode(r.nullable(2));
    tally.addCompiledCode(r.text(1), null);
    if (checks.isPackageName(r.text(0))) {
      tally.addDataDir(dataDir(r, 0, 3));
    }
    return tally.reply();
  }

  private String dataDir(Request r, int nameIndex, int placeIndex) throws CommandFailure {
    return dataDir(r.text(nameIndex), r.integer(placeIndex));
  }

  /** The place is a user id or, before there were users, a flag for the encrypted file system. */
  private String dataDir(String name, int place) throws CommandFailure {
    boolean encrypted = place != 0 && !dialect.has(Dialect.Feature.USERS);
    String parent = encrypted ? ENCRYPTED_DATA : Layout.userDir(null, checks.userId(place));
    return parent + "/" + checks.packageName(name);
  }

  private String secondaryUserDir(int userId) throws CommandFailure {
    if (userId == 0) {
      throw new CommandFailure("user 0 cannot be removed");
    }
    return Layout.userDir(null, checks.userId(userId));
  }

  /** Android insists on a {@code lib}, and so never recovers from a power cut that took it. */
  private String dirWithLib(String dataDir) throws CommandFailure, DeviceFileException {
    String lib = checks.path(dataDir + "/lib");
    FileStat dir = files.stat(dataDir);
    return dir.isDirectory() && dir.mode() == DataDirs.APP_DIR_MODE
        ? dir.path()
        : DevicePaths.parent(files.stat(lib).path());
  }

  private String installedDex(String apk) throws CommandFailure {
    return cacheFile(checks.appPath(apk, 0));
  }

  private String cacheFile(String apk) throws CommandFailure {
    return checks.path(Layout.dalvikCacheFile(checks.path(apk), null));
  }
}
