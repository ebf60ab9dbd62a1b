package dev.pmsim.reliability;

import java.util.Map;
import java.util.TreeMap;

/** What a device should hold, worked out by rules simple enough to check by eye. */
final class Model {
  /** One package's record. */
  static final class App {
    int version;
    String signer;
    Integer uid;
    boolean hasCode = true;
    boolean hasData;
    boolean disabled;
    boolean onCard;
  }

  static final String IMAGE_SIGNER = "main";
  static final int IMAGE_VERSION = 1;

  final Map<String, App> apps = new TreeMap<>();
  boolean cardIn = true;

  Model() {
    App system = new App();
    system.version = IMAGE_VERSION;
    system.signer = IMAGE_SIGNER;
    apps.put(Apps.SYSTEM_APP, system);
  }

  boolean isPresent(String name) {
    App app = apps.get(name);
    return app != null && app.hasCode && (cardIn || !app.onCard);
  }

  /** Returns whether the install should succeed. */
  boolean install(String name, int version, String signer) {
    App app = apps.computeIfAbsent(name, unused -> new App());
    if (app.signer != null && !app.signer.equals(signer)) {
      return false;
    }
    app.signer = signer;
    app.version = version;
    app.hasCode = true;
    app.onCard = false;
    return true;
  }

  /** Returns whether the uninstall should succeed. */
  boolean uninstall(String name, boolean keepData) {
    App app = apps.get(name);
    if (name.equals(Apps.SYSTEM_APP)) {
      if (app.version == IMAGE_VERSION) {
        return false;
      }
      app.version = IMAGE_VERSION;
      app.hasData = false;
      app.disabled = false;
    } else if (keepData) {
      app.hasCode = false;
    } else {
      apps.remove(name);
    }
    return true;
  }
}
