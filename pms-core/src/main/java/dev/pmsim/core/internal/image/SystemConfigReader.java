package dev.pmsim.core.internal.image;

import dev.pmsim.core.internal.image.SystemConfig.Library;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.xmlpull.v1.XmlPullParserException;

/** Gathers the elements of configuration files into a {@link SystemConfig}. */
final class SystemConfigReader {
  final Set<Integer> globalGids = new LinkedHashSet<>();
  final Map<String, List<Integer>> gids = new LinkedHashMap<>();
  final Map<Integer, Set<String>> assigned = new HashMap<>();
  final Map<String, Library> libraries = new LinkedHashMap<>();
  final Map<String, Integer> features = new LinkedHashMap<>();
  final Map<String, Boolean> privapp = new HashMap<>();

  private final Set<String> unavailableFeatures = new HashSet<>();
  private final FileStore store;
  private final Platform platform;

  private SystemConfigReader(FileStore store, Platform platform) {
    this.store = store;
    this.platform = platform;
  }

  static SystemConfig read(
      List<ConfigFile> files, FileStore store, Platform platform, Consumer<String> warnings) {
    SystemConfigReader reader = new SystemConfigReader(store, platform);
    for (ConfigFile file : files) {
      try {
        reader.readFile(new ConfigXml(file, warnings), file.partition);
      } catch (XmlPullParserException | IOException e) {
        warnings.accept(
            "Got exception parsing permissions in " + file.path + ": " + e.getMessage());
      }
    }
    if (platform.has(Rule.UNAVAILABLE_FEATURES)) {
      reader.features.keySet().removeAll(reader.unavailableFeatures);
    }
    return new SystemConfig(reader);
  }

  private void readFile(ConfigXml xml, ConfigPartition partition)
      throws XmlPullParserException, IOException {
    while (xml.nextElementAt(ConfigXml.TOP)) {
      if (!partition.allows(xml.name(), platform)) {
        xml.warn("not allowed in partition of");
        continue;
      }
      switch (xml.name()) {
        case "group" -> group(xml, globalGids);
        case "permission" -> permission(xml);
        case "assign-permission" -> assignPermission(xml);
        case "library" -> library(xml);
        case "feature" -> feature(xml);
        case "unavailable-feature" -> unavailableFeatures.add(xml.text("name"));
        case "privapp-permissions" -> privappPermissions(xml, partition);
        default -> {} // Meant for another service.
      }
    }
  }

  private static void group(ConfigXml xml, Set<Integer> into) {
    if (xml.has("gid")) {
      int gid = xml.number("gid", AndroidIds.idOf(xml.text("gid")));
      if (gid < 0) {
        xml.warn("with unknown gid \"" + xml.text("gid") + "\" in");
      } else {
        into.add(gid);
      }
    }
  }

  private void permission(ConfigXml xml) throws XmlPullParserException, IOException {
    if (xml.has("name")) {
      String name = xml.text("name");
      Set<Integer> groups = new LinkedHashSet<>(gids.getOrDefault(name, List.of()));
      while (xml.nextElementAt(ConfigXml.NESTED)) {
        if (xml.name().equals("group")) {
          group(xml, groups);
        }
      }
      gids.put(name, List.copyOf(groups));
    }
  }

  private void assignPermission(ConfigXml xml) {
    if (xml.has("name") && xml.has("uid")) {
      int uid = xml.number("uid", AndroidIds.idOf(xml.text("uid")));
      if (uid < 0) {
        xml.warn("with unknown uid \"" + xml.text("uid") + "\" in");
      } else {
        Set<String> held = assigned.getOrDefault(uid, new LinkedHashSet<>());
        held.add(xml.text("name"));
        assigned.put(uid, held);
      }
    }
  }

  private void library(ConfigXml xml) {
    if (!xml.has("name") || !xml.has("file")) {
      return;
    }
    String name = xml.text("name");
    String file = xml.text("file");
    if (platform.has(Rule.LIBRARY_MUST_BE_USABLE)) {
      if (platform.api() < xml.number("min-device-sdk", 0)
          || platform.api() > xml.number("max-device-sdk", Integer.MAX_VALUE)) {
        return;
      }
      if (!store.exists(file)) {
        xml.warn("ignored, since " + file + " does not exist, in");
        return;
      }
    }
    String needs = xml.text("dependency");
    libraries.put(
        name, new Library(name, file, needs.isEmpty() ? List.of() : List.of(needs.split(":"))));
  }

  private void feature(ConfigXml xml) {
    if (xml.has("name")) {
      String name = xml.text("name");
      features.put(name, Math.max(xml.number("version", 0), features.getOrDefault(name, 0)));
    }
  }

  private void privappPermissions(ConfigXml xml, ConfigPartition partition)
      throws XmlPullParserException, IOException {
    if (xml.has("package")) {
      String packageName = xml.text("package");
      while (xml.nextElementAt(ConfigXml.NESTED)) {
        boolean allowed = xml.name().equals("permission");
        if ((allowed || xml.name().equals("deny-permission")) && xml.has("name")) {
          privapp.put(SystemConfig.privappKey(partition, packageName, xml.text("name")), allowed);
        }
      }
    }
  }
}
