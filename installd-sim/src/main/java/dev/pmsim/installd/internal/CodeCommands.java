package dev.pmsim.installd.internal;

import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;

/** The commands of Android 6 for code directories and compiled code. */
final class CodeCommands {
  private static final int COMPILE = 1;
  private static final int PATCH_ODEX = 2;
  private static final int PATCH_IN_PLACE = 3;
  private static final Ownership OAT_DIR =
      new Ownership(AndroidIds.SYSTEM, AndroidIds.INSTALL, 0771);
  private static final Ownership ISA_CACHE = new Ownership(AndroidIds.ROOT, AndroidIds.ROOT, 0711);

  private final FileStore files;
  private final ArgumentChecks checks;
  private final DataDirs dirs;
  private final Dexopt dexopt;

  CodeCommands(FileStore files, Dialect dialect) {
    this.files = files;
    checks = new ArgumentChecks(dialect);
    dirs = new DataDirs(files);
    dexopt = new Dexopt(files, dialect);
  }

  void execute(Request r) throws CommandFailure, IOException {
    switch (r.command()) {
      case "dexopt" -> dexopt(r.with(10));
      case "movedex" -> moveDex(r.with(3).text(0), r.text(1), r.text(2));
      case "rmdex" -> removeDex(r.with(2).text(0), r.text(1));
      case "markbootcomplete" ->
          files.delete(Layout.bootMarker(checks.fileName(r.with(1).text(0))));
      case "createoatdir" -> createOatDir(r.with(2).text(0), checks.fileName(r.text(1)));
      case "rmpackagedir" -> dirs.remove(checks.appPath(r.with(1).text(0), 1));
      case "linkfile" -> linkFile(r.with(3).text(0), r.text(1), r.text(2));
      case "idmap" -> {
        r.with(3);
        throw new CommandFailure("resource overlays are not simulated");
      }
      default -> throw new CommandFailure("unsupported command '" + r.command() + "'");
    }
  }

  private void dexopt(Request r) throws CommandFailure, IOException {
    String apk = checks.path(r.text(0));
    String isa = checks.fileName(r.text(4));
    String oatDir = r.nullable(8);
    String output =
        oatDir == null ? cacheFile(apk, isa) : Layout.oatFile(checks.appPath(oatDir, 1), apk, isa);
    String input =
        switch (r.integer(5)) {
          case COMPILE -> apk;
          case PATCH_ODEX -> Layout.oatFile(DevicePaths.parent(apk) + "/oat", apk, isa);
          case PATCH_IN_PLACE -> output;
          default -> throw CommandFailure.abort("invalid dexopt needed: " + r.text(5));
        };
    if (!files.isFile(input)) {
      throw new CommandFailure("cannot open '" + input + "' for input during dexopt");
    }
    if (oatDir == null) {
      // On a device, the zygote of each instruction set has made this.
      files.mkdirs(isaCache(isa), ISA_CACHE);
    }
    dexopt.compile(apk, output, r.integer(1), r.integer(2) != 0);
  }

  private void moveDex(String from, String to, String isa) throws CommandFailure, IOException {
    dexopt.move(cacheFile(checks.appPath(from, 1), isa), cacheFile(checks.appPath(to, 1), isa));
  }

  private void removeDex(String apk, String isa) throws CommandFailure, IOException {
    dexopt.remove(
        cacheFile(ArgumentChecks.isInSystemImage(apk) ? apk : checks.appPath(apk, 1), isa));
  }

  private void createOatDir(String oatDir, String isa) throws CommandFailure, IOException {
    dirs.prepare(checks.appPath(oatDir, 1), OAT_DIR);
    dirs.prepare(oatDir + "/" + isa, OAT_DIR);
  }

  private void linkFile(String relative, String fromDir, String toDir)
      throws CommandFailure, IOException {
    files.link(
        checks.appPath(fromDir + "/" + relative, 3), checks.appPath(toDir + "/" + relative, 3));
  }

  private String isaCache(String isa) throws CommandFailure {
    return Layout.DALVIK_CACHE + "/" + checks.fileName(isa);
  }

  private String cacheFile(String apk, String isa) throws CommandFailure {
    return checks.path(Layout.dalvikCacheFile(checks.path(apk), checks.fileName(isa)));
  }
}
