package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.GRANTS_IN_PERMISSION_FILE;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS_IN_APEX;

import dev.pmsim.core.internal.state.Grants;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.core.internal.state.SharedUser;
import dev.pmsim.platform.internal.Platform;
import java.util.HashSet;
import java.util.Set;

/** One user's runtime-permissions.xml, which later levels also use for install permissions. */
final class RuntimePermissionsXml {
  private final Platform platform;
  private final int userId;
  private final String packageTag;
  private final String itemTag;

  RuntimePermissionsXml(Platform platform, int userId) {
    this.platform = platform;
    this.userId = userId;
    this.packageTag = platform.has(RUNTIME_PERMISSIONS_IN_APEX) ? "package" : "pkg";
    this.itemTag = platform.has(RUNTIME_PERMISSIONS_IN_APEX) ? "permission" : "item";
  }

  byte[] write(PackageState state, String fingerprint) {
    XmlWriter xml = new XmlWriter(platform);
    xml.start("runtime-permissions").attribute("fingerprint", fingerprint);
    for (String name : HashOrder.of(state.settings.keys())) {
      PackageSetting setting = state.settings.require(name);
      if (setting.sharedUser() == null) {
        writeHolder(xml, packageTag, name, state.grantsOf(setting.appId()));
      }
    }
    for (String name : HashOrder.of(state.sharedUsers.keys())) {
      writeHolder(
          xml, "shared-user", name, state.grantsOf(state.sharedUsers.require(name).appId()));
    }
    return xml.end().toBytes();
  }

  void read(XmlElement root, PackageState into) throws DamagedFileException {
    for (XmlElement holder : root.all(packageTag)) {
      PackageSetting setting = into.settings.get(holder.required("name"));
      if (setting != null) {
        readHolder(holder, setting.appId(), into);
      }
    }
    for (XmlElement holder : root.all("shared-user")) {
      SharedUser user = into.sharedUsers.get(holder.required("name"));
      if (user != null) {
        readHolder(holder, user.appId(), into);
      }
    }
  }

  private void writeHolder(XmlWriter xml, String tag, String name, Grants grants) {
    Set<String> held =
        platform.has(GRANTS_IN_PERMISSION_FILE) ? grants.all(userId) : grants.runtime(userId);
    if (!held.isEmpty()) {
      xml.start(tag).attribute("name", name);
      for (String permission : HashOrder.of(held)) {
        xml.start(itemTag).attribute("name", permission).attribute("granted", true);
        xml.attribute("flags", 0).end();
      }
      xml.end();
    }
  }

  private void readHolder(XmlElement holder, int appId, PackageState into)
      throws DamagedFileException {
    Grants before = into.grantsOf(appId);
    Set<String> install = new HashSet<>(before.install());
    Set<String> runtime = new HashSet<>();
    for (XmlElement item : holder.all(itemTag)) {
      PermissionDefinition definition = into.permissions.get(item.required("name"));
      if (definition != null && item.bool("granted", true)) {
        (definition.isDangerous() ? runtime : install).add(definition.name());
      }
    }
    into.grants.put(appId, Grants.of(install, before.runtime()).withRuntime(userId, runtime));
  }
}
