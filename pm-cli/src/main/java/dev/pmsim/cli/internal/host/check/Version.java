package dev.pmsim.cli.internal.host.check;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.parser.internal.ApkLite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a report says of the files it is about. Without a readable manifest, only their names. */
public record Version(
    List<String> files, @Nullable String packageName, @Nullable Long versionCode) {
  static Version of(App app) {
    ApkLite head = app.head();
    List<String> files = app.files().stream().map(HostApk::origin).toList();
    return head == null
        ? new Version(files, null, null)
        : new Version(files, head.packageName(), head.longVersionCode());
  }
}
