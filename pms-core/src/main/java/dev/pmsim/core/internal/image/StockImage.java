package dev.pmsim.core.internal.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.ApkSignatureVerifier;
import dev.pmsim.signing.SigningDetails;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The read-only partitions of a new device. Devices on any thread can share one image, and with it
 * the work of reading its framework and configuration: that is done once, and handed only to a
 * device whose files are still byte for byte the image's.
 */
public final class StockImage {
  public static final String FRAMEWORK_RES = "/system/framework/framework-res.apk";

  private static final Ownership DIRECTORY = new Ownership(AndroidIds.ROOT, AndroidIds.ROOT, 0755);
  private static final Ownership FILE = DIRECTORY.withMode(0644);

  /** A zip with no entries. No app code runs, so a library's file only has to be there. */
  private static final byte[] EMPTY_JAR = Arrays.copyOf(new byte[] {'P', 'K', 5, 6}, 22);

  /** Package {@code android} as a scan finds it. */
  public record Framework(ParsedPackage parsed, SigningDetails signing) {}

  private final Platform platform;
  private final byte[] buildProp;
  private final byte[] frameworkRes;
  private final boolean stockFramework;
  private final List<ConfigFile> configFiles;
  private final List<String> libraryFiles;
  private @Nullable Framework framework;
  private @Nullable SystemConfig config;

  private StockImage(
      Platform platform, String buildProp, byte[] frameworkRes, boolean stockFramework) {
    this.platform = platform;
    this.buildProp = buildProp.getBytes(UTF_8);
    this.frameworkRes = frameworkRes;
    this.stockFramework = stockFramework;
    this.configFiles = StockConfig.files(platform);
    this.libraryFiles = StockConfig.libraryFiles(platform);
  }

  /**
   * Makes an image.
   *
   * @param abis the preferred one first; none for the level's usual ARM ones
   * @param frameworkRes a framework-res.apk of the user's, or null for the stock one
   * @throws IllegalArgumentException if a device of this level cannot have these ABIs
   * @throws IOException if {@code frameworkRes} is not a framework
   */
  public static StockImage of(
      Platform platform, List<String> abis, boolean userdebug, @Nullable Path frameworkRes)
      throws IOException {
    String buildProp = BuildProp.text(platform, abis, userdebug);
    return frameworkRes == null
        ? new StockImage(platform, buildProp, FrameworkApks.stock(platform), true)
        : new StockImage(platform, buildProp, FrameworkApks.adopt(frameworkRes, platform), false);
  }

  /** Writes the system partitions. {@link InitRc} makes the rest at boot. */
  public void writeTo(FileStore store) throws IOException {
    FileStore image = store.image();
    for (LevelTable.Row directory : InitRc.DIRECTORIES.rows('S', platform)) {
      image.mkdirs(directory.text(0), DIRECTORY);
    }
    image.write(SystemProperties.BUILD_PROP, buildProp, FILE);
    image.write(FRAMEWORK_RES, frameworkRes, FILE);
    for (ConfigFile file : configFiles) {
      image.write(file.path, file.content, FILE);
    }
    for (String library : libraryFiles) {
      image.write(library, EMPTY_JAR, FILE);
    }
  }

  /** As {@link SystemConfig#read}, without parsing again what is still this image's. */
  public SystemConfig configOf(FileStore store, Consumer<String> warnings) {
    List<ConfigFile> files = ConfigFile.findAll(store, platform, warnings);
    boolean unchanged = ConfigFile.same(files, configFiles);
    for (String library : libraryFiles) {
      unchanged &= store.exists(library);
    }
    if (!unchanged) {
      return SystemConfigReader.read(files, store, platform, warnings);
    }
    synchronized (this) {
      if (config == null) {
        config = SystemConfigReader.read(files, store, platform, warnings);
      }
      return config;
    }
  }

  /** Returns the device's framework if it is still this image's; else null, and scan it. */
  public @Nullable Framework frameworkOf(FileStore store)
      throws IOException, PackageParserException {
    FileStat file = store.find(FRAMEWORK_RES);
    if (file == null
        || file.size() != frameworkRes.length
        || !Arrays.equals(store.readBytes(FRAMEWORK_RES), frameworkRes)) {
      return null;
    }
    synchronized (this) {
      if (framework == null) {
        framework = readFramework(store.contentOf(FRAMEWORK_RES));
      }
      return framework;
    }
  }

  private Framework readFramework(Path apk) throws PackageParserException {
    return new Framework(
        FrameworkApks.parser(platform).parsePackage(apk),
        stockFramework
            ? FrameworkApks.stockSigner(platform)
            : ApkSignatureVerifier.forApi(platform.api()).collectOnly(apk, FRAMEWORK_RES));
  }
}
