package dev.pmsim.parser;

import dev.pmsim.parser.internal.manifest.ApplicationElement;
import dev.pmsim.parser.internal.manifest.Cluster;
import dev.pmsim.parser.internal.manifest.ManifestElement;
import dev.pmsim.parser.internal.manifest.ManifestReader;
import dev.pmsim.parser.internal.manifest.OpenApk;
import dev.pmsim.parser.internal.manifest.PackageBuilder;
import dev.pmsim.parser.internal.manifest.ParseOptions;
import dev.pmsim.platform.internal.Platform;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a package as a device of one API level does. Immutable, and safe to share among threads.
 *
 * <pre>{@code
 * ParsedPackage app = PackageParser.forApi(34).parsePackage(Path.of("app.apk"));
 * }</pre>
 *
 * <p>It does not look at signatures: {@code ApkSignatureVerifier} does.
 */
public final class PackageParser {
  private final ParseOptions options;
  private final @Nullable Function<Path, String> fileNames;

  private PackageParser(ParseOptions options, @Nullable Function<Path, String> fileNames) {
    this.options = options;
    this.fileNames = fileNames;
  }

  /**
   * Returns a parser for user apps on a device that has every feature.
   *
   * @throws IllegalArgumentException if the level is not simulated
   */
  public static PackageParser forApi(int api) {
    return new PackageParser(ParseOptions.of(new Platform(api)), null);
  }

  /** Returns a copy that honours what only a system app may declare. */
  public PackageParser asSystemApp() {
    return with(true, options.checksMinSdk(), options.hasFeature(), options.warnings());
  }

  /** Returns a copy that also reads packages made for a newer level or a preview. */
  public PackageParser ignoringMinSdk() {
    return with(options.systemApp(), false, options.hasFeature(), options.warnings());
  }

  /**
   * Returns a copy for a device with these features, on which a manifest may make things depend.
   */
  public PackageParser withFeatures(Predicate<String> hasFeature) {
    return with(options.systemApp(), options.checksMinSdk(), hasFeature, options.warnings());
  }

  /** Returns a copy that reports what Android logs and goes on from, such as unknown elements. */
  public PackageParser withWarnings(Consumer<String> log) {
    return with(options.systemApp(), options.checksMinSdk(), options.hasFeature(), log);
  }

  /** Returns a copy whose messages call each file by another name, such as its device path. */
  public PackageParser withFileNames(Function<Path, String> names) {
    return new PackageParser(options, names);
  }

  private PackageParser with(
      boolean systemApp, boolean checksMinSdk, Predicate<String> features, Consumer<String> log) {
    return new PackageParser(
        new ParseOptions(options.platform(), systemApp, checksMinSdk, features, log), fileNames);
  }

  /**
   * Parses an APK, a directory that holds a base APK and its splits, or a manifest by itself (text
   * or binary) whose name ends in {@code .xml}.
   */
  public ParsedPackage parsePackage(Path path) throws PackageParserException {
    try (Cluster cluster = new Cluster(options)) {
      if (Files.isDirectory(path)) {
        return parseCluster(
            cluster, Cluster.apksIn(path, nameOf(path), options.platform()), nameOf(path));
      }
      return parseApks(cluster, cluster.openOnly(path, nameOf(path)));
    }
  }

  /**
   * Parses a base APK and its splits, given in any order.
   *
   * @throws IllegalArgumentException if the list is empty
   */
  public ParsedPackage parsePackage(List<Path> apks) throws PackageParserException {
    if (apks.isEmpty()) {
      throw new IllegalArgumentException("a package needs at least one APK");
    }
    if (apks.size() == 1) {
      return parsePackage(apks.get(0));
    }
    String first = nameOf(apks.get(0));
    int slash = first.lastIndexOf('/');
    try (Cluster cluster = new Cluster(options)) {
      return parseCluster(cluster, apks, slash > 0 ? first.substring(0, slash) : ".");
    }
  }

  private ParsedPackage parseCluster(Cluster cluster, List<Path> apks, String directoryName)
      throws PackageParserException {
    for (Path apk : apks) {
      cluster.add(apk, nameOf(apk));
    }
    return parseApks(cluster, cluster.base(directoryName));
  }

  private ParsedPackage parseApks(Cluster cluster, OpenApk base) throws PackageParserException {
    PackageBuilder pkg = parseBaseApk(base, cluster.read(base));
    for (OpenApk split : cluster.splits()) {
      parseSplitApk(split, cluster.read(split), pkg);
    }
    return pkg.build(options);
  }

  private static PackageBuilder parseBaseApk(OpenApk apk, ManifestReader in)
      throws PackageParserException {
    try {
      PackageBuilder pkg = ManifestElement.startBase(in);
      parseManifestChildren(in, pkg);
      apk.checkTableIsMappable(pkg);
      return pkg;
    } catch (UncheckedIOException e) {
      throw apk.unreadable(e.getCause());
    }
  }

  private static void parseSplitApk(OpenApk apk, ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    try {
      ManifestElement.startSplit(in, pkg, apk.lite());
      parseManifestChildren(in, pkg);
    } catch (UncheckedIOException e) {
      throw apk.unreadable(e.getCause());
    }
  }

  private static void parseManifestChildren(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    boolean foundApplication = false;
    for (int depth = in.depth(); in.nextChild(depth); ) {
      if (!foundApplication && in.name().equals("application")) {
        foundApplication = true;
        parseApplication(in, pkg);
      } else {
        ManifestElement.parseChild(in, pkg);
      }
    }
    ManifestElement.finish(in, pkg, foundApplication);
  }

  private static void parseApplication(ManifestReader in, PackageBuilder pkg)
      throws PackageParserException {
    ApplicationElement.start(in, pkg);
    for (int depth = in.depth(); in.nextChild(depth); ) {
      ApplicationElement.parseChild(in, pkg);
    }
    ApplicationElement.finish(in, pkg);
  }

  private String nameOf(Path file) {
    return fileNames == null ? file.toString() : fileNames.apply(file);
  }
}
