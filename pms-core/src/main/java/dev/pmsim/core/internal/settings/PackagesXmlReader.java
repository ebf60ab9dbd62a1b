package dev.pmsim.core.internal.settings;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.state.AppFlags;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.Enablement;
import dev.pmsim.core.internal.state.Grants;
import dev.pmsim.core.internal.state.History;
import dev.pmsim.core.internal.state.InstalledCode;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.core.internal.state.SharedUser;
import dev.pmsim.core.internal.state.Table;
import dev.pmsim.core.internal.state.User;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.fs.internal.DevicePaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads the packages.xml of any level, a real device's included. */
final class PackagesXmlReader {
  private static final int LAST_APP_ID = 19_999;

  private final PackageState state = new PackageState();
  private final SigsXml sigs = new SigsXml();
  private final Map<Integer, String> sharedUserNames = new HashMap<>();

  private PackagesXmlReader() {}

  static PackageState read(XmlElement root) throws DamagedFileException {
    return new PackagesXmlReader().readAll(root);
  }

  /** Returns the API level that wrote the file, or 0. */
  static int levelOf(XmlElement root) throws DamagedFileException {
    List<XmlElement> modern = root.all("version");
    List<XmlElement> old = root.all("last-platform-version");
    if (!modern.isEmpty()) {
      return modern.get(0).integer("sdkVersion", 0);
    }
    return old.isEmpty() ? 0 : old.get(0).integer("internal", 0);
  }

  private PackageState readAll(XmlElement root) throws DamagedFileException {
    for (XmlElement user : root.all("shared-user")) {
      sharedUserNames.put(appId(user, "userId"), user.required("name"));
    }
    // In file order, because a certificate is spelled out only where it is first used.
    for (XmlElement element : root.children()) {
      switch (element.tag()) {
        case "permissions" -> readDefinitions(element, state.permissions);
        case "permission-trees" -> readDefinitions(element, state.permissionTrees);
        case "package" -> readPackage(element);
        case "updated-package" ->
            state.factorySettings.put(
                element.required("name"), readSetting(element, AppFlags.SYSTEM));
        case "shared-user" -> readSharedUser(element);
        case "renamed-package" ->
            state.renamed.put(element.required("new"), element.required("old"));
        default -> {
          // Key sets and the rest are derived, or are of features that are not simulated.
        }
      }
    }
    state.put(User.OWNER.withPreferredActivities(PreferredActivitiesXml.read(root)));
    return state;
  }

  private static void readDefinitions(XmlElement list, Table<String, PermissionDefinition> into)
      throws DamagedFileException {
    for (XmlElement item : list.all("item")) {
      String name = item.required("name");
      int protection = item.integer("protection", 0);
      into.put(name, new PermissionDefinition(name, item.required("package"), protection, null));
    }
  }

  private void readPackage(XmlElement element) throws DamagedFileException {
    PackageSetting setting = readSetting(element, 0);
    boolean isApp = setting.appId() >= Uids.FIRST_APPLICATION && setting.sharedUser() == null;
    if (isApp
        && (!state.appIds().isFree(setting.appId())
            || sharedUserNames.containsKey(setting.appId()))) {
      throw new DamagedFileException("two packages have uid " + setting.appId());
    }
    Enablement enablement = EnablementXml.read(element);
    state.put(setting.withUser(0, UserState.DEFAULT.withEnablement(enablement)));
    if (setting.sharedUser() == null) {
      readPerms(element, setting.appId());
    }
    if (!element.bool("installStatus", true)) {
      state.incomplete.put(setting.name(), setting.codePath());
    }
  }

  private PackageSetting readSetting(XmlElement element, int impliedFlags)
      throws DamagedFileException {
    String name = element.required("name");
    String codePath = element.required("codePath");
    // Both become paths that an uninstall deletes.
    if (name.isEmpty() || name.startsWith(".") || name.contains("/")) {
      throw new DamagedFileException("\"" + name + "\" is not a package's name");
    }
    for (String attribute : List.of("codePath", "resourcePath", "nativeLibraryPath")) {
      String path = element.get(attribute);
      if (path != null && reachesTooFar(path)) {
        throw new DamagedFileException(name + " has " + attribute + "=\"" + path + "\"");
      }
    }
    CodeLocation location =
        new CodeLocation(
            codePath,
            Objects.requireNonNullElse(element.get("resourcePath"), codePath),
            element.get("nativeLibraryPath"),
            new CodeLocation.Abis(
                element.get("primaryCpuAbi"),
                element.get("secondaryCpuAbi"),
                element.get("cpuAbiOverride")));
    int merged = element.integer("flags", impliedFlags);
    InstalledCode code =
        new InstalledCode(
            location,
            element.number("version", 10, 0),
            element.number("ft", 16, 0),
            element.integer("publicFlags", AppFlags.publicPartOf(merged)),
            element.integer("privateFlags", AppFlags.privatePartOf(merged)),
            sigs.read(element));
    boolean shared = element.get("sharedUserId") != null;
    int appId = appId(element, shared ? "sharedUserId" : "userId");
    if (shared && !sharedUserNames.containsKey(appId)) {
      throw new DamagedFileException("shared user " + appId + " is used but not defined");
    }
    long updated = element.number("ut", 16, 0);
    return new PackageSetting(
        name,
        element.get("realName"),
        appId,
        shared ? sharedUserNames.get(appId) : null,
        code,
        new History(element.number("it", 16, updated), updated, element.get("installer")),
        Map.of(),
        element.bool("uidError", false),
        element.bool("forceQueryable", false));
  }

  private void readSharedUser(XmlElement element) throws DamagedFileException {
    int appId = appId(element, "userId");
    state.put(new SharedUser(element.required("name"), appId, sigs.read(element)));
    readPerms(element, appId);
  }

  private void readPerms(XmlElement owner, int appId) throws DamagedFileException {
    List<String> granted = new ArrayList<>();
    for (XmlElement item : owner.all("perms", "item")) {
      if (item.bool("granted", true)) {
        granted.add(item.required("name"));
      }
    }
    state.grants.put(appId, Grants.of(granted, Map.of()));
  }

  /** Whether deleting the path could take more than one package's files. */
  private static boolean reachesTooFar(String path) {
    List<String> parts = DevicePaths.parts(path);
    boolean writable = path.startsWith("/data/") || path.startsWith("/mnt/");
    return (writable && parts.size() < 3) || parts.contains(".") || parts.contains("..");
  }

  private static int appId(XmlElement element, String attribute) throws DamagedFileException {
    long appId = element.number(attribute, 10, Long.MIN_VALUE);
    // A real device records its APEXes with uid -1.
    if (appId < -1 || appId > LAST_APP_ID) {
      throw new DamagedFileException(element.required("name") + " has no valid " + attribute);
    }
    return (int) appId;
  }
}
