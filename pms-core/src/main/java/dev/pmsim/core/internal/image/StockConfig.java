package dev.pmsim.core.internal.image;

import static dev.pmsim.core.internal.image.FrameworkManifest.PERMISSION;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.core.internal.image.LevelTable.Row;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.List;

/** Writes the stock image's /system/etc/permissions out of system-config.txt. */
final class StockConfig {
  private static final String DIRECTORY = "/system/etc/permissions/";
  private static final LevelTable TABLE = new LevelTable("system-config.txt");

  private StockConfig() {}

  /** Returns the files in the order in which a boot reads them. */
  static List<ConfigFile> files(Platform platform) {
    return List.of(
        file("handheld_core_hardware.xml", features(platform)),
        file("platform.xml", platformXml(platform)));
  }

  /** Returns the files of the shared libraries that {@link #files} name. */
  static List<String> libraryFiles(Platform platform) {
    List<String> paths = new ArrayList<>();
    for (Row library : TABLE.rows('L', platform)) {
      paths.add(jarOf(library));
    }
    return paths;
  }

  private static XmlText features(Platform platform) {
    XmlText xml = new XmlText().start("permissions");
    for (Row feature : TABLE.rows('F', platform)) {
      xml.leaf("feature", "name", feature.text(0), "version", feature.text(1));
    }
    return xml.end();
  }

  private static XmlText platformXml(Platform platform) {
    XmlText xml = new XmlText().start("permissions");
    for (Row gids : TABLE.rows('G', platform)) {
      xml.start("permission", "name", gids.name(0, PERMISSION));
      for (String group : gids.names(1, "")) {
        xml.leaf("group", "gid", group);
      }
      xml.end();
    }
    for (Row assigned : TABLE.rows('A', platform)) {
      for (String permission : assigned.names(1, PERMISSION)) {
        xml.leaf("assign-permission", "name", permission, "uid", assigned.text(0));
      }
    }
    for (Row split : TABLE.rows('S', platform)) {
      xml.start("split-permission", "name", split.name(0, PERMISSION), "targetSdk", split.text(1));
      for (String permission : split.names(2, PERMISSION)) {
        xml.leaf("new-permission", "name", permission);
      }
      xml.end();
    }
    for (Row library : TABLE.rows('L', platform)) {
      String needs = String.join(":", library.names(1, ""));
      xml.leaf("library", "name", library.text(0), "file", jarOf(library), "dependency", needs);
    }
    return xml.end();
  }

  private static String jarOf(Row library) {
    return "/system/framework/" + library.text(0) + ".jar";
  }

  private static ConfigFile file(String name, XmlText xml) {
    return new ConfigFile(DIRECTORY + name, ConfigPartition.SYSTEM, xml.toString().getBytes(UTF_8));
  }
}
