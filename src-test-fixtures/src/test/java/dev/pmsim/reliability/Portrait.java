package dev.pmsim.reliability;

import dev.pmsim.content.Intent;
import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.Device;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.core.UserManager;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * All that can be seen of a device, a line for each fact: what queries say of each package, and the
 * owner, mode and content of everything outside the system image. Random names are blanked out.
 */
record Portrait(List<String> packages, List<String> files) {
  private static final int RANDOM_NAME_LENGTH = 22;

  static Portrait of(Device device) throws IOException {
    return new Portrait(packagesOf(device), filesOf(Apps.disk(device)));
  }

  static List<String> packagesOf(Device device) {
    List<String> lines = new ArrayList<>();
    for (UserManager.UserInfo user : device.packageManager().getUserManager().getUsers()) {
      PackageManager pm = device.packageManager().asUid(0).forUser(user.id());
      for (PackageInfo info : pm.getInstalledPackages(QueryFlag.MATCH_UNINSTALLED_PACKAGES)) {
        lines.add(withoutRandomNames("user " + user.id() + " " + describe(info)));
      }
      Intent main = Intent.of(Intent.ACTION_MAIN);
      for (ResolveInfo activity : pm.queryIntentActivities(main)) {
        lines.add("user " + user.id() + " launches " + activity.componentName());
      }
    }
    Collections.sort(lines);
    return lines;
  }

  /** The lines that only one of two portraits has, marked "+" if it is this one. */
  List<String> differenceFrom(Portrait other) {
    List<String> difference = new ArrayList<>();
    subtract("+ ", packages, other.packages, difference);
    subtract("- ", other.packages, packages, difference);
    subtract("+ ", files, other.files, difference);
    subtract("- ", other.files, files, difference);
    return difference;
  }

  private static void subtract(
      String mark, List<String> from, List<String> what, List<String> into) {
    List<String> left = new ArrayList<>(from);
    what.forEach(left::remove);
    left.forEach(line -> into.add(mark + line));
  }

  private static String describe(PackageInfo info) {
    ApplicationInfo app = info.applicationInfo();
    if (!app.isInstalled()) {
      return info.packageName() + " is kept as uid " + app.uid();
    }
    return List.of(
            info.packageName(),
            info.versionCode(),
            info.splitNames(),
            info.signingDetails().signatures().hashCode(),
            info.firstInstallTime(),
            info.lastUpdateTime(),
            info.installerPackageName(),
            info.grantedPermissions(),
            app.uid(),
            app.sourceDir(),
            app.publicSourceDir(),
            app.nativeLibraryDir(),
            app.primaryCpuAbi(),
            app.flags(),
            app.privateFlags(),
            app.enabledSetting(),
            app.isStopped())
        .toString();
  }

  private static List<String> filesOf(FileStore disk) throws IOException {
    List<String> lines = new ArrayList<>();
    for (FileStat top : disk.entries("/")) {
      if (!disk.mounts().isReadOnly(top.path())) {
        for (FileStat entry : disk.walk(top.path())) {
          String content = entry.isFile() ? " " + digest(disk, entry.path()) : "";
          lines.add(withoutRandomNames(entry.toString()) + content);
        }
      }
    }
    Collections.sort(lines);
    return lines;
  }

  private static String digest(FileStore disk, String path) throws IOException {
    return path.startsWith("/data/system/")
        ? Integer.toHexString(withoutRandomNames(disk.readText(path)).hashCode())
        : Integer.toHexString(Arrays.hashCode(disk.readBytes(path)));
  }

  private static String withoutRandomNames(String text) {
    StringBuilder plain = new StringBuilder();
    int from = 0;
    for (int end; (end = text.indexOf("==", from)) >= 0; from = end + 2) {
      plain.append(text, from, Math.max(from, end - RANDOM_NAME_LENGTH)).append('*');
    }
    return plain + text.substring(from);
  }
}
