package dev.pmsim.cli.internal.host.apk;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** What a user names as one app: APK files, or a .apks, .xapk or .apkm archive of them. */
public interface ApkSet extends Closeable {
  /** The files for one install on such a device. */
  List<HostApk> select(DeviceTraits device) throws IOException;

  /** Deletes what was unpacked. */
  @Override
  default void close() throws IOException {}

  static ApkSet open(List<HostApk> files) throws IOException {
    for (HostApk file : files) {
      if (isArchive(file)) {
        if (files.size() > 1) {
          throw CommandFailure.usage(file.origin() + " holds a whole app; name no other file");
        }
        return SplitArchive.open(file);
      }
    }
    return device -> files;
  }

  static boolean isArchive(HostApk file) {
    String name = file.name().toLowerCase(Locale.ROOT);
    return name.endsWith(".apks") || name.endsWith(".xapk") || name.endsWith(".apkm");
  }
}
