package dev.pmsim.core.internal.image;

import dev.pmsim.core.internal.image.LevelTable.Row;
import dev.pmsim.parser.internal.res.AndroidAttribute;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.writer.ApkWriter;

/** Makes the manifest of package {@code android} for one level, out of platform-manifest.txt. */
final class FrameworkManifest {
  static final String PERMISSION = "android.permission";
  private static final String GROUP = "android.permission-group";
  private static final String ACTION = "android.intent.action";

  private final LevelTable declarations = new LevelTable("platform-manifest.txt");

  /** Returns a writer of the level's framework-res.apk, which is yet to be given its key. */
  ApkWriter writer(Platform platform) {
    String level = Integer.toString(platform.api());
    XmlText xml = new XmlText();
    xml.start(
        "manifest",
        "xmlns:android",
        AndroidAttribute.NAMESPACE,
        "package",
        "android",
        "coreApp",
        "true",
        "android:sharedUserId",
        "android.uid.system",
        "android:versionCode",
        level,
        "android:versionName",
        Release.of(platform).version());
    xml.leaf("uses-sdk", "android:minSdkVersion", level, "android:targetSdkVersion", level);
    for (Row broadcast : declarations.rows('B', platform)) {
      xml.leaf("protected-broadcast", "android:name", broadcast.name(0, ACTION));
    }
    for (Row group : declarations.rows('G', platform)) {
      group(xml, group);
    }
    for (Row permission : declarations.rows('P', platform)) {
      permission(xml, permission);
    }
    application(xml);
    return ApkWriter.fromManifest(xml.end().toString());
  }

  private static void group(XmlText xml, Row row) {
    xml.leaf(
        "permission-group",
        "android:name",
        row.name(0, GROUP),
        "android:priority",
        row.text(1),
        "android:permissionGroupFlags",
        hex(row.text(2)),
        "android:label",
        row.text(3));
  }

  private static void permission(XmlText xml, Row row) {
    xml.leaf(
        "permission",
        "android:name",
        row.name(0, PERMISSION),
        "android:protectionLevel",
        hex(row.text(1)),
        "android:permissionGroup",
        row.name(2, GROUP),
        "android:permissionFlags",
        hex(row.text(3)),
        "android:backgroundPermission",
        row.name(4, PERMISSION),
        "android:label",
        row.text(5));
  }

  private static void application(XmlText xml) {
    xml.start(
        "application",
        "android:label",
        "Android System",
        "android:process",
        "system",
        "android:persistent",
        "true",
        "android:hasCode",
        "false",
        "android:allowClearUserData",
        "false");
    xml.leaf(
        "activity",
        "android:name",
        "com.android.internal.app.ResolverActivity",
        "android:exported",
        "true",
        "android:excludeFromRecents",
        "true");
    xml.end();
  }

  private static String hex(String digits) {
    return digits.isEmpty() ? "" : "0x" + digits;
  }
}
