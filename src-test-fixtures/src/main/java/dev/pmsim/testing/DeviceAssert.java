package dev.pmsim.testing;

import dev.pmsim.core.Device;
import dev.pmsim.core.LogEntry;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Assertions on a device's packages and files. */
public final class DeviceAssert extends KitAssert<DeviceAssert, Device> {
  DeviceAssert(Device actual) {
    super(actual, DeviceAssert.class);
  }

  /** Passes if the package is installed for user 0, and goes on to assert on it. */
  public PackageAssert hasPackage(String packageName) {
    Optional<PackageInfo> found = subject().packageManager().getPackageInfo(packageName);
    check(found.isPresent(), () -> "Expected " + packageName + " to be installed" + packages());
    return new PackageAssert(found.orElseThrow()).as(info.description());
  }

  /** Passes if the package is not installed for user 0. Its data may still be there. */
  public DeviceAssert doesNotHavePackage(String packageName) {
    return check(
        subject().packageManager().getPackageInfo(packageName).isEmpty(),
        () -> "Expected " + packageName + " not to be installed" + packages());
  }

  /** Passes if a file, a directory or a link is at the device path, and goes on to assert on it. */
  public DeviceFileAssert hasFile(String path) {
    Optional<FileStat> found = stat(path);
    check(found.isPresent(), () -> "Expected " + path + " to exist, but " + nearest(path));
    return new DeviceFileAssert(found.orElseThrow(), actual.files()).as(info.description());
  }

  /** Passes if nothing is at the device path. */
  public DeviceAssert doesNotHaveFile(String path) {
    Optional<FileStat> found = stat(path);
    return check(
        found.isEmpty(),
        () -> "Expected nothing at " + path + ", but found " + found.orElseThrow());
  }

  /** Passes if a message in the device's log has this text in it. */
  public DeviceAssert hasLogged(String text) {
    List<String> messages = subject().log().stream().map(LogEntry::message).toList();
    return check(
        messages.stream().anyMatch(message -> message.contains(text)),
        () -> "Expected \"" + text + "\" in the log, which says:" + Messages.lines(messages));
  }

  private String packages() {
    List<String> all = new ArrayList<>();
    for (PackageInfo each : actual.packageManager().getInstalledPackages()) {
      all.add(each.packageName() + ", version " + each.versionCode());
    }
    return ", but the device has:" + Messages.lines(all);
  }

  private Optional<FileStat> stat(String path) {
    try {
      return Optional.of(subject().files().stat(path));
    } catch (DeviceFileException e) {
      check(e.errno() == Errno.ENOENT || e.errno() == Errno.ENOTDIR, e::getMessage);
      return Optional.empty();
    }
  }

  /** Says what is in the closest directory above the path. */
  private String nearest(String path) {
    String parent = path.substring(0, Math.max(1, path.lastIndexOf('/')));
    try {
      return parent + " holds:" + Messages.lines(actual.files().list(parent));
    } catch (DeviceFileException e) {
      return parent.equals(path) ? e.toString() : nearest(parent);
    }
  }
}
