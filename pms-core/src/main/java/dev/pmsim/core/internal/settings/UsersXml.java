package dev.pmsim.core.internal.settings;

import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.User;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** userlist.xml, and the file of each user beside it. */
final class UsersXml {
  private static final int LAST_USER_ID = Integer.MAX_VALUE / AndroidIds.PER_USER - 1;

  private UsersXml() {}

  static byte[] writeList(PackageState state, Platform platform) {
    XmlWriter xml = new XmlWriter(platform).start("users");
    for (int id : state.userIds()) {
      xml.start("user").attribute("id", id).end();
    }
    return xml.end().toBytes();
  }

  static List<Integer> readList(XmlElement root) throws DamagedFileException {
    List<Integer> ids = new ArrayList<>();
    for (XmlElement element : root.all("user")) {
      int id = element.integer("id", 0);
      if (id > LAST_USER_ID) {
        throw new DamagedFileException("there can be no user " + id);
      }
      ids.add(id);
    }
    return ids;
  }

  /** The users that have a file of their own, for when the list is lost. */
  static List<Integer> idsOnDisk(FileStore files) throws IOException {
    List<Integer> ids = new ArrayList<>();
    if (files.isDirectory(SettingsFile.USERS)) {
      for (String name : files.list(SettingsFile.USERS)) {
        if (name.matches("\\d{1,4}\\.xml")) {
          ids.add(Integer.valueOf(name.substring(0, name.indexOf('.'))));
        }
      }
    }
    return ids;
  }

  static byte[] write(User user, Platform platform) {
    XmlWriter xml = new XmlWriter(platform).start("user").attribute("id", user.id());
    xml.attribute("serialNumber", user.id()).attribute("flags", user.flags());
    xml.textElement("name", user.name()).start("restrictions");
    for (String restriction : user.restrictions()) {
      xml.attribute(restriction, true);
    }
    return xml.end().end().toBytes();
  }

  static void read(XmlElement root, int id, PackageState into) throws DamagedFileException {
    Set<String> restrictions = new HashSet<>();
    for (XmlElement element : root.all("restrictions")) {
      for (String name : element.attributeNames()) {
        if (element.bool(name, false)) {
          restrictions.add(name);
        }
      }
    }
    List<XmlElement> names = root.all("name");
    String name = names.isEmpty() ? into.users.require(id).name() : names.get(0).text();
    into.put(
        new User(id, name, root.integer("flags", 0), Set.of(), List.of())
            .withRestrictions(restrictions));
  }
}
