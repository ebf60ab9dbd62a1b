package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.FIRST_INSTALL_TIME_PER_USER;

import dev.pmsim.core.EnabledState;
import dev.pmsim.core.internal.state.Enablement;
import dev.pmsim.core.internal.state.History;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.User;
import dev.pmsim.core.internal.state.UserState;
import dev.pmsim.platform.internal.Platform;

/** One user's package-restrictions.xml, and the packages-stopped.xml that came before it. */
final class RestrictionsXml {
  private RestrictionsXml() {}

  static byte[] write(PackageState state, User user, Platform platform) {
    XmlWriter xml = new XmlWriter(platform).start("package-restrictions");
    boolean timed = platform.has(FIRST_INSTALL_TIME_PER_USER);
    for (String name : HashOrder.of(state.settings.keys())) {
      PackageSetting setting = state.settings.require(name);
      UserState now = setting.user(user.id());
      if (now.isDefault() && !timed) {
        continue;
      }
      EnabledState enabled = now.enablement().application();
      xml.start("pkg")
          .attribute("name", name)
          .attributeIf(!now.installed(), "inst", false)
          .attributeIf(now.stopped(), "stopped", true)
          .attributeIf(now.notLaunched(), "nl", true)
          .attributeIf(now.hidden(), "hidden", true)
          .attributeIf(now.suspended(), "suspended", true)
          .attributeIf(enabled != EnabledState.DEFAULT, "enabled", EnablementXml.number(enabled))
          .attribute("enabledCaller", now.enablement().caller());
      if (timed) {
        xml.hexAttribute("first-install-time", setting.history().firstInstallTime());
      }
      EnablementXml.writeComponents(xml, now.enablement());
      xml.end();
    }
    PreferredActivitiesXml.write(xml, user.preferredActivities(), platform);
    return xml.end().toBytes();
  }

  static void read(XmlElement root, int userId, PackageState into) throws DamagedFileException {
    for (XmlElement pkg : root.all("pkg")) {
      PackageSetting setting = into.settings.get(pkg.required("name"));
      if (setting != null) {
        UserState state =
            new UserState(
                pkg.bool("inst", true),
                pkg.bool("stopped", false),
                pkg.bool("nl", false),
                pkg.bool("hidden", false),
                pkg.bool("suspended", false),
                EnablementXml.read(pkg));
        History was = setting.history();
        long first = pkg.number("first-install-time", 16, was.firstInstallTime());
        History history = new History(first, was.lastUpdateTime(), was.installer());
        into.put(setting.withUser(userId, state).withHistory(history));
      }
    }
    into.put(into.users.require(userId).withPreferredActivities(PreferredActivitiesXml.read(root)));
  }

  static byte[] writeStopped(PackageState state, Platform platform) {
    XmlWriter xml = new XmlWriter(platform).start("stopped-packages");
    for (String name : HashOrder.of(state.settings.keys())) {
      UserState now = state.settings.require(name).user(0);
      if (now.stopped()) {
        xml.start("pkg").attribute("name", name).attributeIf(now.notLaunched(), "nl", 1).end();
      }
    }
    return xml.end().toBytes();
  }

  static void readStopped(XmlElement root, PackageState into) throws DamagedFileException {
    for (XmlElement pkg : root.all("pkg")) {
      PackageSetting setting = into.settings.get(pkg.required("name"));
      if (setting != null) {
        boolean notLaunched = pkg.integer("nl", 0) == 1;
        Enablement enablement = setting.user(0).enablement();
        into.put(
            setting.withUser(0, new UserState(true, true, notLaunched, false, false, enablement)));
      }
    }
  }
}
