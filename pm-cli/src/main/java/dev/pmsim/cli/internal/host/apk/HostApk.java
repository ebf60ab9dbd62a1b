package dev.pmsim.cli.internal.host.apk;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * An APK on the host.
 *
 * @param name a plain file name, which the device may use
 * @param origin what the user knows it as
 */
public record HostApk(Path file, String name, String origin) {

  /** Finds the file that an argument names, or fails with the reason it cannot be an APK. */
  public static HostApk named(String argument, Console console) {
    Path file = console.path(argument);
    if (Files.isDirectory(file)) {
      throw CommandFailure.usage(
          argument + ": is a directory, not an APK; for a base and its splits, name each file");
    } else if (!Files.exists(file)) {
      throw CommandFailure.usage(argument + ": No such file or directory");
    } else if (!Files.isRegularFile(file)) {
      throw CommandFailure.usage(argument + ": is a pipe or a device; save it as a file first");
    } else if (!Files.isReadable(file)) {
      throw CommandFailure.usage(argument + ": Permission denied");
    }
    return new HostApk(file, file.getFileName().toString(), argument);
  }

  public static List<HostApk> named(List<?> arguments, Console console) {
    List<HostApk> apks = new ArrayList<>();
    for (Object argument : arguments) {
      apks.add(named(argument.toString(), console));
    }
    return apks;
  }

  /** Reads the manifest's head as the newest level does, which knows the most of it. */
  public ApkLite lite() throws PackageParserException {
    return ApkLite.parse(file, origin, new Platform(ApiRange.ALL.last()));
  }

  public static List<Path> files(List<HostApk> apks) {
    List<Path> files = new ArrayList<>();
    for (HostApk apk : apks) {
      files.add(apk.file);
    }
    return files;
  }
}
