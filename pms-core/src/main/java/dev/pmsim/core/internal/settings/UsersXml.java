package dev.pmsim.core.internal.settings;

import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.User;
import dev.pmsim.platform.internal.Platform;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** userlist.xml, and the file of each user beside it. */
final class UsersXml {
  private UsersXml() {}

  static byte[] writeList(PackageState state, Platform platform) {
    XmlWriter xml = new XmlWriter(platform).start("users");
    for (int id : state.userIds()) {
      xml.start("user").attribute("id", id).end();
    }
    return xml.end().toBytes();
  }

  static void readList(XmlElement root, PackageState into) throws DamagedFileException {
    for (XmlElement element : root.all("user")) {
      int id = element.integer("id", 0);
      if (id > 0) {
        into.put(new User(id, "", 0, Set.of(), List.of()));
      }
    }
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
