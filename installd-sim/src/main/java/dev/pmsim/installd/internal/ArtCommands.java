package dev.pmsim.installd.internal;

import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands of Android 6 for data and users; {@link CodeCommands} has the rest. */
final class ArtCommands implements CommandSet {
  private static final int ALL_USERS = -1;

  private final FileStore files;
  private final Dialect dialect;
  private final ArgumentChecks checks;
  private final DataDirs dirs;
  private final CodeCommands code;

  ArtCommands(FileStore files, Dialect dialect) {
    this.files = files;
    this.dialect = dialect;
    checks = new ArgumentChecks(dialect);
    dirs = new DataDirs(files);
    code = new CodeCommands(files, dialect);
  }

  @Override
  public String execute(Request r) throws CommandFailure, IOException {
    switch (r.command()) {
      case "ping" -> r.with(0);
      case "install" -> install(r.with(5));
      case "mkuserdata" ->
          dirs.create(dataDir(r, r.with(5).integer(3)), r.appOwner(2), r.appOwner(2));
      case "remove" -> dirs.remove(dataDir(r, r.with(3).integer(2)));
      case "rename" -> rename(r.with(2).text(0), r.text(1));
      case "fixuid" -> dirs.fixUid(dataDir(r.with(4), 0), r.appOwner(2), r.appOwner(3));
      case "rmuserdata" -> dirs.empty(dataDir(r, r.with(3).integer(2)), null);
      case "rmcache" -> dirs.empty(dataDir(r, r.with(3).integer(2)) + "/cache", null);
      case "rmcodecache" -> dirs.emptyIfPresent(dataDir(r, r.with(3).integer(2)) + "/code_cache");
      case "freecache" -> new CacheReclaimer(files, volume(r.with(2)), r.number(1)).oldestFirst();
      case "linklib" -> dirs.replaceLib(dataDir(r, r.with(4).integer(3)), r.text(2));
      case "mkuserconfig" -> dirs.prepareUserConfig(checks.userId(r.with(1).integer(0)));
      case "rmuser" -> removeUser(volume(r.with(2)), r.integer(1));
      // With no SELinux there are no labels to restore: all that can fail is finding the directory.
      case "restorecondata" -> files.stat(dataDir(r.with(4), 0));
      case "cpcompleteapp" -> new AppCopier(files, checks).copy(r.with(6));
      case "movefiles" -> {
        r.with(0);
        new UpdateCommands(files, checks).run();
      }
      case "getsize" -> {
        return size(r.with(8));
      }
      default -> code.execute(r);
    }
    return "";
  }

  private void install(Request r) throws CommandFailure {
    int uid = r.appOwner(2);
    int gid = r.appOwner(3);
    String dir = dataDir(r, 0);
    try {
      dirs.create(dir, uid, gid);
    } catch (CommandFailure e) {
      // Unlike mkuserdata, install does not tell its errno.
      throw new CommandFailure(String.valueOf(e.getMessage()));
    }
  }

  private void rename(String oldName, String newName) throws CommandFailure {
    String from = "/" + checks.packageName(oldName);
    String to = "/" + checks.packageName(newName);
    dirs.rename(Layout.userDir(null, 0) + from, Layout.userDir(null, 0) + to);
    String deviceProtected = Layout.deviceProtectedUserDir(null, 0);
    if (files.exists(deviceProtected + from)) {
      dirs.rename(deviceProtected + from, deviceProtected + to);
    }
  }

  private void removeUser(@Nullable String volume, int userId) throws CommandFailure, IOException {
    if (userId == 0) {
      throw new CommandFailure("user 0 cannot be removed");
    }
    boolean found = files.deleteTree(Layout.userDir(volume, checks.userId(userId)));
    found |= files.deleteTree(Layout.volumeRoot(volume) + "/media/" + userId);
    found |= volume == null && files.deleteTree(Layout.userConfigDir(userId));
    if (!found) {
      throw new CommandFailure("user " + userId + " has no directories");
    }
  }

  private String size(Request r) throws CommandFailure, IOException {
    SizeTally tally = new SizeTally(files, dialect);
    tally.addInstalledCode(r.text(3));
    tally.addCode(r.nullable(4));
    tally.addCode(r.nullable(5));
    tally.addContainer(r.nullable(6));
    tally.addCompiledCode(r.text(3), r.text(7));
    int asked = r.integer(2);
    for (int userId : asked == ALL_USERS ? dirs.knownUsers(volume(r)) : List.of(asked)) {
      tally.addDataDir(dataDir(r, userId));
    }
    return tally.reply();
  }

  /** For the requests that start with a volume and a package. */
  private String dataDir(Request r, int userId) throws CommandFailure {
    String name = checks.assertedPackageName(r.text(1));
    return Layout.userDir(volume(r), checks.userId(userId)) + "/" + name;
  }

  private @Nullable String volume(Request r) throws CommandFailure {
    return checks.volume(r.nullable(0));
  }
}
