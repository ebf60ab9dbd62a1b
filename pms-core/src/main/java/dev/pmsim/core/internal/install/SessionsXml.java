package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.Trash;
import dev.pmsim.core.internal.settings.DamagedFileException;
import dev.pmsim.core.internal.settings.XmlElement;
import dev.pmsim.core.internal.settings.XmlWriter;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** install_sessions.xml, which carries the open sessions across a reboot. */
final class SessionsXml {
  private static final String PATH = "/data/system/install_sessions.xml";
  private static final int MODE_FULL_INSTALL = 1;
  private static final int MODE_INHERIT_EXISTING = 2;
  private static final int INSTALL_ALL_USERS = 0x40;

  private SessionsXml() {}

  static void write(DeviceContext device, Collection<Session> sessions) throws IOException {
    XmlWriter xml = new XmlWriter(device.platform()).start("sessions");
    for (Session session : sessions) {
      InstallOptions options = session.options();
      int flags = options.userId().isEmpty() ? INSTALL_ALL_USERS : 0;
      for (InstallFlag flag : options.flags()) {
        flags |= bitOf(flag);
      }
      xml.start("session")
          .attribute("sessionId", session.sessionId())
          .attribute("userId", options.userId().orElse(0))
          .attribute("installerPackageName", options.installer().orElse(null))
          .attribute("installerUid", session.installerUid())
          .attribute("createdMillis", session.created().toEpochMilli())
          .attribute("sessionStageDir", session.stageDir())
          .attribute("prepared", true)
          .attribute("sealed", session.sealed())
          .attribute("mode", options.inherits() ? MODE_INHERIT_EXISTING : MODE_FULL_INSTALL)
          .attribute("installFlags", flags)
          .attribute("sizeBytes", options.sizeBytes() > 0 ? options.sizeBytes() : -1)
          .attribute("appPackageName", options.packageName().orElse(null))
          .attribute("abiOverride", options.abi().orElse(null))
          .attribute("manifestDigest", options.manifestDigest().orElse(null))
          .end();
    }
    String temporary = PATH + ".new";
    try {
      device
          .files()
          .write(temporary, xml.end().toBytes(), new Ownership(Uids.SYSTEM, Uids.SYSTEM, 0600));
      device.files().rename(temporary, PATH);
    } catch (IOException e) {
      device.files().deleteTree(temporary);
      throw e;
    }
  }

  static List<Session> read(DeviceContext device, Trash trash) throws IOException {
    List<Session> sessions = new ArrayList<>();
    try {
      device.files().deleteTree(PATH + ".new");
      if (device.files().exists(PATH)) {
        for (XmlElement element :
            XmlElement.read(device.files().readBytes(PATH), "sessions").all("session")) {
          sessions.add(
              new Session(
                  element.integer("sessionId", 0),
                  element.integer("installerUid", Uids.SHELL),
                  optionsOf(element),
                  Instant.ofEpochMilli(element.number("createdMillis", 10, 0)),
                  element.bool("sealed", false),
                  false));
        }
      }
    } catch (DamagedFileException e) {
      trash.keep(PATH, "is damaged (" + e.getMessage() + ")");
      sessions.clear();
    }
    return sessions;
  }

  private static InstallOptions optionsOf(XmlElement session) throws DamagedFileException {
    int flags = session.integer("installFlags", 0);
    InstallOptions options =
        InstallOptions.of().withSize(Math.max(0, session.number("sizeBytes", 10, 0)));
    for (InstallFlag flag : InstallFlag.values()) {
      options = (flags & bitOf(flag)) != 0 ? options.with(flag) : options;
    }
    if ((flags & INSTALL_ALL_USERS) == 0) {
      options = options.forUser(session.integer("userId", 0));
    }
    boolean inherits = session.integer("mode", MODE_FULL_INSTALL) == MODE_INHERIT_EXISTING;
    options =
        with(
            options,
            session.get("appPackageName"),
            inherits ? InstallOptions::inheriting : InstallOptions::expectingPackage);
    options = with(options, session.get("installerPackageName"), InstallOptions::withInstaller);
    options = with(options, session.get("abiOverride"), InstallOptions::withAbi);
    return with(options, session.get("manifestDigest"), InstallOptions::withManifestDigest);
  }

  private static InstallOptions with(
      InstallOptions options,
      @Nullable String value,
      BiFunction<InstallOptions, String, InstallOptions> setter) {
    return value == null ? options : setter.apply(options, value);
  }

  /** Android's INSTALL_ bits. It keeps the last two flags elsewhere, so they take unused bits. */
  private static int bitOf(InstallFlag flag) {
    return switch (flag) {
      case FORWARD_LOCK -> 0x1;
      case REPLACE -> 0x2;
      case ALLOW_TEST -> 0x4;
      case EXTERNAL -> 0x8;
      case INTERNAL -> 0x10;
      case ALLOW_DOWNGRADE -> 0x80;
      case GRANT_PERMISSIONS -> 0x100;
      case DONT_KILL -> 0x1000;
      case FORCE_SDK -> 0x2000;
      case SKIP_VERIFICATION -> 0x80000;
      case BYPASS_LOW_TARGET_SDK_BLOCK -> 0x1000000;
      case FORCE_QUERYABLE -> 0x20000000;
      case SKIP_ENABLE -> 0x40000000;
    };
  }
}
