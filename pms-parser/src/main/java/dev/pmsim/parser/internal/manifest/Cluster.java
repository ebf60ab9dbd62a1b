package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_MANIFEST;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.internal.Rule.LIGHT_PARSE_FIRST;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.parser.internal.res.ResourceTable;
import dev.pmsim.parser.internal.res.Resources;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The open APKs of one package: a base and its splits, checked against each other. */
public final class Cluster implements AutoCloseable {
  private final ParseOptions options;
  private final List<OpenApk> apks = new ArrayList<>();
  private final SortedMap<String, OpenApk> splits = new TreeMap<>();
  private final List<ResourceTable> tables = new ArrayList<>();
  private @Nullable OpenApk base;

  public Cluster(ParseOptions options) {
    this.options = options;
  }

  /** Lists the APKs in a package's directory. */
  public static List<Path> apksIn(Path directory, String name, Platform platform)
      throws PackageParserException {
    List<Path> apks = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        if (file.toString().endsWith(".apk") && Files.isRegularFile(file)) {
          apks.add(file);
        }
      }
    } catch (IOException e) {
      apks.clear();
    }
    boolean clusters = platform.has(SPLITS);
    if (apks.isEmpty() || !clusters) {
      throw new PackageParserException(
          INSTALL_PARSE_FAILED_NOT_APK,
          clusters ? "No packages found in split" : "Skipping dir: " + name,
          Reason.of("it is a directory" + (clusters ? " with no APK in it" : ", not an APK"))
              .advise("Name the .apk file itself."));
    }
    Collections.sort(apks);
    return apks;
  }

  /** Opens the only file of a package. A name that ends in .xml is a manifest by itself. */
  public OpenApk openOnly(Path file, String name) throws PackageParserException {
    boolean isManifest = name.toLowerCase(Locale.ROOT).endsWith(".xml");
    OpenApk apk =
        keep(
            isManifest
                ? OpenApk.openManifest(file, name, options)
                : OpenApk.open(file, name, options));
    if (options.platform().has(LIGHT_PARSE_FIRST)) {
      apk.lite();
    }
    return apk;
  }

  /** Opens one of several files. */
  public void add(Path file, String name) throws PackageParserException {
    OpenApk apk = keep(OpenApk.open(file, name, options));
    ApkLite lite = apk.lite();
    ApkLite first = apks.get(0).lite();
    if (!lite.packageName().equals(first.packageName())) {
      throw inconsistent("package", lite.packageName(), first.packageName(), name);
    } else if (lite.versionCode() != first.versionCode()) {
      throw inconsistent("version", lite.versionCode(), first.versionCode(), name);
    }
    String split = lite.splitName();
    if (split == null ? base != null : splits.containsKey(split)) {
      throw badManifest(
          "Split name " + split + " defined more than once; most recent was " + name,
          Reason.of(split == null ? "there are two base APKs" : "two APKs are the split " + split));
    } else if (split == null) {
      base = apk;
    } else {
      splits.put(split, apk);
    }
  }

  private OpenApk keep(OpenApk apk) {
    apks.add(apk);
    ResourceTable table = apk.table();
    if (table != null) {
      tables.add(table);
    }
    return apk;
  }

  /** Returns the base APK of the package that messages call {@code name}. */
  public OpenApk base(String name) throws PackageParserException {
    if (base == null) {
      throw badManifest(
          "Missing base APK in " + name,
          Reason.of("there are only splits").advise("Give them together with their base APK."));
    }
    if (!splits.isEmpty() && base.lite().isolatedSplits()) {
      checkDependencies();
    }
    return base;
  }

  /** Isolated splits are loaded along {@code <uses-split>}, which must lead to the base. */
  private void checkDependencies() throws PackageParserException {
    for (Map.Entry<String, OpenApk> split : splits.entrySet()) {
      String name = split.getKey();
      ApkLite lite = split.getValue().lite();
      boolean isFeature = lite.isFeatureSplit();
      String needed = isFeature ? lite.usesSplitName() : lite.configForSplit();
      if (needed != null && !needed.isEmpty() && !splits.containsKey(needed)) {
        String verb = isFeature ? "' requires split '" : "' targets split '";
        String message = "Split '" + name + verb + needed + "', which is missing.";
        throw badManifest(message, Reason.of("the split " + needed + " is missing"));
      }
      for (int steps = 0; lite.usesSplitName() != null; steps++) {
        OpenApk next = splits.get(lite.usesSplitName());
        if (next == null) {
          break;
        } else if (steps > splits.size()) {
          throw badManifest(
              "Cycle detected in split dependencies.",
              Reason.of("the split " + name + " depends on a cycle of splits"));
        }
        lite = next.lite();
      }
    }
  }

  /** Returns the splits, sorted by name. */
  public Collection<OpenApk> splits() {
    return splits.values();
  }

  /** Starts reading one APK's manifest, with the resources of all. */
  public ManifestReader read(OpenApk apk) throws PackageParserException {
    return apk.read(new Resources(tables));
  }

  private static PackageParserException inconsistent(
      String what, Object found, Object expected, String name) {
    return badManifest(
        "Inconsistent " + what + " " + found + " in " + name + "; expected " + expected,
        Reason.of("the APKs are not of one " + what).with("first", expected).with(name, found));
  }

  private static PackageParserException badManifest(String message, Reason reason) {
    return new PackageParserException(INSTALL_PARSE_FAILED_BAD_MANIFEST, message, reason);
  }

  @Override
  public void close() {
    for (OpenApk apk : apks) {
      apk.close();
    }
  }
}
