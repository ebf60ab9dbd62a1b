package dev.pmsim.core.internal.image;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One XML file of an etc/permissions or etc/sysconfig directory. */
final class ConfigFile {
  private static final int MAX_SIZE = 16 << 20;

  final String path;
  final ConfigPartition partition;
  final byte[] content;

  ConfigFile(String path, ConfigPartition partition, byte[] content) {
    this.path = path;
    this.partition = partition;
    this.content = content;
  }

  /** Returns the files that a device reads, in its order. */
  static List<ConfigFile> findAll(FileStore store, Platform platform, Consumer<String> warnings) {
    List<String> names =
        platform.has(Rule.SYSCONFIG_DIRS)
            ? List.of("/etc/sysconfig", "/etc/permissions")
            : List.of("/etc/permissions");
    List<ConfigFile> files = new ArrayList<>();
    for (ConfigPartition partition : ConfigPartition.values()) {
      for (String name : names) {
        String directory = partition.root() + name;
        if (partition.isRead(platform) && store.isDirectory(directory)) {
          for (String path : xmlFilesIn(store, directory, warnings)) {
            try {
              FileStat file = store.find(path);
              if (file == null || !file.isFile() || file.size() > MAX_SIZE) {
                warnings.accept("Permissions library file " + path + " cannot be read");
              } else {
                files.add(new ConfigFile(path, partition, store.readBytes(path)));
              }
            } catch (DeviceFileException e) {
              warnings.accept("Couldn't find or open permissions file " + path);
            }
          }
        }
      }
    }
    return files;
  }

  /** platform.xml comes last, so that it has the last word. */
  private static List<String> xmlFilesIn(
      FileStore store, String directory, Consumer<String> warnings) {
    List<String> paths = new ArrayList<>();
    try {
      for (String name : store.list(directory)) {
        if (name.endsWith(".xml")) {
          paths.add(directory + "/" + name);
        }
      }
    } catch (DeviceFileException e) {
      warnings.accept("Directory " + directory + " cannot be read");
    }
    String platformXml = directory + "/platform.xml";
    if (paths.remove(platformXml)) {
      paths.add(platformXml);
    }
    return paths;
  }

  static boolean same(List<ConfigFile> these, List<ConfigFile> those) {
    boolean same = these.size() == those.size();
    for (int i = 0; same && i < these.size(); i++) {
      same =
          these.get(i).path.equals(those.get(i).path)
              && Arrays.equals(these.get(i).content, those.get(i).content);
    }
    return same;
  }
}
