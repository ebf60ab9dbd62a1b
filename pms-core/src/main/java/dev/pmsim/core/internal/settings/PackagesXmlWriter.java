package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.FIRST_INSTALL_TIME_PER_USER;
import static dev.pmsim.platform.internal.Rule.GRANTS_IN_PERMISSION_FILE;
import static dev.pmsim.platform.internal.Rule.INSTALLER_UID_RECORDED;
import static dev.pmsim.platform.internal.Rule.LOADING_PROGRESS_RECORDED;
import static dev.pmsim.platform.internal.Rule.RESTRICTIONS_FILE;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.VERSION_ELEMENT;

import dev.pmsim.core.internal.state.AppFlags;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.Enablement;
import dev.pmsim.core.internal.state.InstalledCode;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.core.internal.state.SharedUser;
import dev.pmsim.core.internal.state.Table;
import dev.pmsim.platform.internal.Platform;
import java.util.Random;
import java.util.Set;
import java.util.UUID;

/** Writes packages.xml with the level's elements and attributes, in Android's order. */
final class PackagesXmlWriter {
  private static final int DATABASE_VERSION = 3;

  private final PackageState state;
  private final Platform platform;
  private final XmlWriter xml;
  private final SigsXml sigs = new SigsXml();
  private final KeySetsXml keySets = new KeySetsXml();

  private PackagesXmlWriter(PackageState state, Platform platform) {
    this.state = state;
    this.platform = platform;
    this.xml = new XmlWriter(platform);
  }

  static byte[] write(PackageState state, Platform platform, String fingerprint) {
    return new PackagesXmlWriter(state, platform).writeAll(fingerprint);
  }

  private byte[] writeAll(String fingerprint) {
    xml.start("packages");
    writeVersion(fingerprint);
    xml.insert(definitions("permission-trees", state.permissionTrees));
    // Most of a small device's file, and the part that changes least.
    xml.insert(state.permissions.asXml(() -> definitions("permissions", state.permissions)));
    for (String name : HashOrder.of(state.settings.keys())) {
      writePackage(state.settings.require(name));
    }
    for (String name : HashOrder.of(state.factorySettings.keys())) {
      writeUpdatedPackage(state.factorySettings.require(name));
    }
    if (!platform.has(RESTRICTIONS_FILE)) {
      PreferredActivitiesXml.write(xml, state.users.require(0).preferredActivities(), platform);
    }
    for (String name : HashOrder.of(state.sharedUsers.keys())) {
      SharedUser user = state.sharedUsers.require(name);
      xml.start("shared-user").attribute("name", name).attribute("userId", user.appId());
      sigs.write(xml, user.signing(), platform);
      writePerms(user.appId());
      xml.end();
    }
    for (String name : HashOrder.of(state.renamed.keys())) {
      xml.start("renamed-package").attribute("new", name);
      xml.attribute("old", state.renamed.require(name)).end();
    }
    if (platform.has(VERSION_ELEMENT)) {
      keySets.write(xml);
    }
    return xml.end().toBytes();
  }

  private void writeVersion(String fingerprint) {
    if (platform.has(VERSION_ELEMENT)) {
      xml.start("version")
          .attribute("sdkVersion", platform.api())
          .attribute("databaseVersion", DATABASE_VERSION)
          .attributeIf(platform.has(INSTALLER_UID_RECORDED), "buildFingerprint", fingerprint)
          .attribute("fingerprint", fingerprint);
    } else {
      xml.start("last-platform-version")
          .attribute("internal", platform.api())
          .attribute("external", platform.api());
    }
    xml.end();
  }

  private byte[] definitions(String tag, Table<String, PermissionDefinition> definitions) {
    XmlWriter part = xml.newPart().start(tag);
    for (String name : HashOrder.of(definitions.keys())) {
      PermissionDefinition definition = definitions.require(name);
      part.start("item")
          .attribute("name", name)
          .attribute("package", definition.owner())
          .attributeIf(
              definition.protectionLevel() != 0, "protection", definition.protectionLevel())
          .end();
    }
    return part.end().toBytes();
  }

  private void writePackage(PackageSetting setting) {
    InstalledCode code = setting.code();
    startNamed("package", setting);
    writeLocation(code.location());
    if (platform.has(VERSION_ELEMENT)) {
      xml.attribute("publicFlags", code.flags()).attribute("privateFlags", code.privateFlags());
    } else {
      // Android 2.3 records only where the code is.
      int kept = platform.has(RESTRICTIONS_FILE) ? ~0 : AppFlags.SYSTEM | AppFlags.EXTERNAL_STORAGE;
      xml.attribute("flags", AppFlags.merged(code.flags() & kept, code.privateFlags()));
    }
    writeTimesAndVersion(setting);
    writeUid(setting);
    xml.attributeIf(setting.uidError(), "uidError", true);
    Enablement inline =
        platform.has(RESTRICTIONS_FILE) ? Enablement.DEFAULT : setting.user(0).enablement();
    xml.attribute("enabled", EnablementXml.inlineValue(inline.application()));
    writeSource(setting);
    xml.attributeIf(setting.forceQueryable(), "forceQueryable", true);
    writeLoadingProgress();
    if (platform.has(LOADING_PROGRESS_RECORDED)) {
      xml.attribute("domainSetId", domainSetIdOf(setting));
    }
    sigs.write(xml, code.signing(), platform);
    if (platform.has(RUNTIME_PERMISSIONS)
        || (!setting.isSystem() && setting.sharedUser() == null)) {
      writePerms(setting.appId());
    }
    EnablementXml.writeComponents(xml, inline);
    if (platform.has(VERSION_ELEMENT)) {
      xml.start("proper-signing-keyset");
      xml.attribute("identifier", keySets.keySetOf(code.signing())).end();
    }
    xml.end();
  }

  private void writeUpdatedPackage(PackageSetting setting) {
    startNamed("updated-package", setting);
    writeTimesAndVersion(setting);
    writeLocation(setting.code().location());
    writeUid(setting);
    writeLoadingProgress();
    xml.end();
  }

  private void writeSource(PackageSetting setting) {
    String name = setting.history().installer();
    PackageSetting installer = name == null ? null : state.settings.get(name);
    xml.attribute("installer", name);
    if (installer != null && platform.has(INSTALLER_UID_RECORDED)) {
      xml.attribute("installerUid", installer.appId());
    }
    xml.attributeIf(platform.has(FIRST_INSTALL_TIME_PER_USER), "packageSource", 0);
  }

  /** Only an incremental install is ever less than loaded. */
  private void writeLoadingProgress() {
    xml.attributeIf(platform.has(LOADING_PROGRESS_RECORDED), "loadingProgress", "1.0");
    xml.attributeIf(platform.has(INSTALLER_UID_RECORDED), "loadingCompletedTime", 0);
  }

  /** Android draws one at random for each install. This one need not be stored to stay the same. */
  private static UUID domainSetIdOf(PackageSetting setting) {
    Random bits = new Random(31 * setting.history().lastUpdateTime() + setting.name().hashCode());
    long versionFour = (bits.nextLong() & ~0xf000L) | 0x4000L;
    return new UUID(versionFour, (bits.nextLong() >>> 2) | Long.MIN_VALUE);
  }

  private void startNamed(String tag, PackageSetting setting) {
    xml.start(tag)
        .attribute("name", setting.name())
        .attribute("realName", setting.realName())
        .attribute("codePath", setting.codePath());
  }

  private void writeLocation(CodeLocation location) {
    boolean separate = !location.resourcePath().equals(location.codePath());
    xml.attributeIf(separate, "resourcePath", location.resourcePath());
    xml.attribute("nativeLibraryPath", location.nativeLibraryPath());
    xml.attribute("primaryCpuAbi", location.abis().primary());
    xml.attribute("secondaryCpuAbi", location.abis().secondary());
    xml.attribute("cpuAbiOverride", location.abis().override());
  }

  private void writeTimesAndVersion(PackageSetting setting) {
    xml.hexAttribute("ft", setting.code().timeStamp());
    if (!platform.has(FIRST_INSTALL_TIME_PER_USER)) {
      xml.hexAttribute("it", setting.history().firstInstallTime());
    }
    xml.hexAttribute("ut", setting.history().lastUpdateTime());
    xml.attribute("version", setting.code().versionCode());
  }

  private void writeUid(PackageSetting setting) {
    xml.attribute(setting.sharedUser() == null ? "userId" : "sharedUserId", setting.appId());
  }

  private void writePerms(int appId) {
    Set<String> granted = state.grantsOf(appId).install();
    boolean withState = platform.has(RUNTIME_PERMISSIONS);
    if (platform.has(GRANTS_IN_PERMISSION_FILE) || (withState && granted.isEmpty())) {
      return;
    }
    xml.start("perms");
    for (String name : HashOrder.of(granted)) {
      xml.start("item").attribute("name", name);
      xml.attributeIf(withState, "granted", true).attributeIf(withState, "flags", 0).end();
    }
    xml.end();
  }
}
