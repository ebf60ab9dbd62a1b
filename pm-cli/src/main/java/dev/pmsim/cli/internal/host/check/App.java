package dev.pmsim.cli.internal.host.check;

import dev.pmsim.cli.internal.host.apk.ApkSet;
import dev.pmsim.cli.internal.host.apk.DeviceTraits;
import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.parser.internal.zip.ZipArchive;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One app among the files that were given.
 *
 * @param head the base APK's manifest; null if that is malformed, which the devices will say
 */
record App(List<HostApk> files, ApkSet apks, @Nullable ApkLite head) implements Closeable {

  /** A base is taken together with the splits of its package. Each other file is an app. */
  static List<List<HostApk>> group(List<HostApk> files) {
    Map<HostApk, ApkLite> heads = new HashMap<>();
    Set<String> havingSplits = new HashSet<>();
    for (HostApk file : files) {
      ApkLite head = ApkSet.isArchive(file) ? null : headOf(file);
      if (head != null) {
        heads.put(file, head);
        if (head.splitName() != null) {
          havingSplits.add(head.packageName());
        }
      }
    }
    Map<Object, List<HostApk>> groups = new LinkedHashMap<>();
    for (HostApk file : new LinkedHashSet<>(files)) {
      ApkLite head = heads.get(file);
      Object key =
          head != null && havingSplits.contains(head.packageName()) ? head.packageName() : file;
      groups.computeIfAbsent(key, any -> new ArrayList<>()).add(file);
    }
    return List.copyOf(groups.values());
  }

  static App open(List<HostApk> files) throws IOException {
    ApkSet apks = ApkSet.open(files);
    try {
      // An archive's lowest variant has the app's own minSdkVersion.
      Platform oldest = new Platform(ApiRange.ALL.first());
      ApkLite base = null;
      for (HostApk apk : apks.select(new DeviceTraits(oldest, List.of(), 0, ""))) {
        ApkLite head = headOf(apk);
        if (head != null && (base == null || head.splitName() == null)) {
          base = head;
        }
      }
      return new App(files, apks, base);
    } catch (IOException | RuntimeException e) {
      apks.close();
      throw e;
    }
  }

  String name() {
    return files.stream().map(HostApk::origin).collect(Collectors.joining(" "));
  }

  /** From its minSdkVersion up. */
  NavigableSet<Integer> defaultLevels() {
    int last = ApiRange.ALL.last();
    int first =
        Math.min(last, Math.max(ApiRange.ALL.first(), head == null ? 0 : head.minSdkVersion()));
    return IntStream.rangeClosed(first, last)
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public void close() throws IOException {
    apks.close();
  }

  private static @Nullable ApkLite headOf(HostApk file) {
    try {
      return file.lite();
    } catch (PackageParserException refused) {
      if (!hasManifest(file)) {
        throw CommandFailure.usage(file.origin() + ": " + refused.reason().summary());
      }
      return null;
    }
  }

  private static boolean hasManifest(HostApk file) {
    try (ZipArchive zip = ZipArchive.open(file.file())) {
      return zip.contains(ApkFile.MANIFEST);
    } catch (IOException notAZip) {
      return false;
    }
  }
}
