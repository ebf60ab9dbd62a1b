package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;

import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkLite;
import java.util.List;

/** The look that {@code pm install PATH} takes at its files before it opens a session. */
final class ApkSizes {
  private ApkSizes() {}

  /** The files' total size; -1 after the stand-alone tool has said why it cannot tell. */
  static long measure(Pm pm, List<String> paths) {
    long total = 0;
    ShellFiles files = pm.call().files();
    for (String path : paths) {
      try {
        ApkLite.parse(files.content(path), path, pm.call().platform());
        total += files.stat(path).size();
      } catch (DeviceFileException e) {
        pm.observer().gaveUp(String.valueOf(e.getMessage()));
        if (pm.inService()) {
          throw cannotOpen(pm, path);
        }
        pm.call().err().line("Error: Can't open non-file: " + path);
        return -1;
      } catch (PackageParserException e) {
        pm.observer().gaveUp(e.code() + ": " + e.reason());
        if (pm.inService()) {
          throw cannotParse(pm, path, e);
        }
        pm.call().err().line("Error: Failed to parse APK file: " + asAndroids(e));
        return -1;
      }
    }
    return total;
  }

  static IllegalArgumentException cannotOpen(Pm pm, String path) {
    adviseOnOpening(pm, path);
    String message = "Error: Can't open file: " + path;
    pm.call().err().line(message);
    return new IllegalArgumentException(message);
  }

  static void adviseOnOpening(Pm pm, String path) {
    pm.call().err().line("Error: Unable to open file: " + path);
    pm.call().err().line("Consider using a file under /data/local/tmp/");
  }

  private static IllegalArgumentException cannotParse(
      Pm pm, String path, PackageParserException e) {
    String message = "Error: Failed to parse APK file: " + path;
    if (pm.has(PM_SEVERAL_PATHS)) {
      return new IllegalArgumentException(message + ": " + e.getMessage());
    }
    pm.call().err().line(message);
    return new IllegalArgumentException(message, asAndroids(e));
  }

  private static AndroidException asAndroids(PackageParserException e) {
    return new AndroidException(
        "android.content.pm.PackageParser$PackageParserException", e.getMessage());
  }
}
