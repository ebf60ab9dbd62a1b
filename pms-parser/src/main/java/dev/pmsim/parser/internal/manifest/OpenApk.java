package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_MANIFEST;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_RESOURCES_ARSC_COMPRESSED;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static dev.pmsim.platform.internal.Rule.BROKEN_ZIP_IS_EXCEPTION;
import static dev.pmsim.platform.internal.Rule.DAMAGED_TABLE_REFUSED;
import static dev.pmsim.platform.internal.Rule.DUPLICATE_ENTRIES_REFUSED;
import static dev.pmsim.platform.internal.Rule.LIGHT_PARSE_FIRST;
import static dev.pmsim.platform.internal.Rule.MISSING_MANIFEST_IS_EXCEPTION;
import static dev.pmsim.platform.internal.Rule.NOT_APK_HAS_CAUSE;
import static dev.pmsim.platform.internal.Rule.STORED_RESOURCE_TABLE;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.res.BinaryXml;
import dev.pmsim.parser.internal.res.ResourceTable;
import dev.pmsim.parser.internal.res.Resources;
import dev.pmsim.parser.internal.xml.SafeXml;
import dev.pmsim.parser.internal.zip.ArchiveEntry;
import dev.pmsim.parser.internal.zip.ZipArchive;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xmlpull.v1.XmlPullParser;
import org.xmlpull.v1.XmlPullParserException;

/** One file while it is parsed: its manifest in memory, and its resource table at hand. */
public final class OpenApk implements AutoCloseable {
  private final String name;
  private final ParseOptions options;
  private @Nullable ZipArchive zip;
  private @Nullable ResourceTable table;
  private @Nullable String tableFault;
  private byte[] manifest = {};
  private @Nullable BinaryXml binary;
  private @Nullable ApkLite lite;

  private OpenApk(String name, ParseOptions options) {
    this.name = name;
    this.options = options;
  }

  /** Opens an APK, which messages call by {@code name}. */
  public static OpenApk open(Path file, String name, ParseOptions options)
      throws PackageParserException {
    OpenApk apk = new OpenApk(name, options);
    try {
      apk.load(file);
      return apk;
    } catch (PackageParserException | RuntimeException e) {
      apk.close();
      throw e;
    }
  }

  /** Opens an AndroidManifest.xml that is in no APK. */
  static OpenApk openManifest(Path file, String name, ParseOptions options)
      throws PackageParserException {
    OpenApk apk = new OpenApk(name, options);
    if (!Files.isRegularFile(file)) {
      throw apk.notAnApk(FileKinds.notAZip(file, new NoSuchFileException(name)));
    }
    try {
      Limit.MANIFEST.check(Files.size(file));
      apk.useManifest(Files.readAllBytes(file));
      return apk;
    } catch (IOException e) {
      throw apk.unreadable(e);
    }
  }

  private void load(Path file) throws PackageParserException {
    ZipArchive archive;
    try {
      archive = ZipArchive.open(file);
    } catch (IOException e) {
      Reason reason = FileKinds.notAZip(file, e);
      throw Files.isRegularFile(file) ? brokenZip(reason) : notAnApk(reason);
    }
    zip = archive;
    String duplicate = has(DUPLICATE_ENTRIES_REFUSED) ? archive.duplicateName() : null;
    if (duplicate != null) {
      throw brokenZip(
          Reason.of("the zip file has two entries of one name")
              .with("entry", duplicate)
              .at(DUPLICATE_ENTRIES_REFUSED.levels()));
    }
    try {
      loadTable(archive);
      ArchiveEntry entry = archive.find(ApkFile.MANIFEST);
      if (entry == null) {
        Reason reason = FileKinds.noManifest(archive);
        throw has(MISSING_MANIFEST_IS_EXCEPTION)
            ? exception(ApkFile.MANIFEST, reason)
            : notAnApk(reason);
      }
      useManifest(archive.read(entry, Limit.MANIFEST));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private void loadTable(ZipArchive archive) throws PackageParserException {
    try {
      ArchiveEntry entry = archive.find(ApkFile.RESOURCE_TABLE);
      if (entry == null) {
        return;
      }
      table = ResourceTable.open(archive, entry, options.platform().api());
      if (has(STORED_RESOURCE_TABLE) && (!entry.isStored() || archive.dataOffset(entry) % 4 != 0)) {
        tableFault = entry.isStored() ? "not aligned" : "compressed";
      }
    } catch (Limit.Exceeded e) {
      throw notAnApk(FileKinds.pastLimit(e));
    } catch (IOException e) {
      if (has(DAMAGED_TABLE_REFUSED)) {
        throw notAnApk(
            Reason.of("resources.arsc is damaged")
                .with("damage", e.getMessage())
                .at(DAMAGED_TABLE_REFUSED.levels()));
      }
    }
  }

  private void useManifest(byte[] bytes) throws IOException {
    manifest = bytes;
    binary = BinaryXml.isBinary(bytes) ? new BinaryXml(bytes) : null;
  }

  String name() {
    return name;
  }

  @Nullable ResourceTable table() {
    return table;
  }

  /** Starts reading the manifest from its beginning. */
  ManifestReader read(Resources resources) throws PackageParserException {
    try {
      XmlPullParser xml = binary != null ? binary.newParser() : SafeXml.open(manifest);
      return new ManifestReader(xml, name, resources, options);
    } catch (IOException | XmlPullParserException e) {
      throw unreadable(e);
    }
  }

  /** Returns the result of the light parse. */
  public ApkLite lite() throws PackageParserException {
    if (lite == null) {
      try {
        lite = new LightParser(read(new Resources(List.of()))).parse();
      } catch (UncheckedIOException e) {
        throw unreadable(e.getCause());
      }
    }
    return lite;
  }

  /** Refuses a base APK whose resource table Android could not map into memory. */
  public void checkTableIsMappable(PackageBuilder pkg) throws PackageParserException {
    if (tableFault != null && pkg.targetSdk >= TargetSdk.R) {
      throw new PackageParserException(
          INSTALL_PARSE_FAILED_RESOURCES_ARSC_COMPRESSED,
          "Targeting R+ (version 30 and above) requires the resources.arsc of installed APKs to be"
              + " stored uncompressed and aligned on a 4-byte boundary",
          Reason.of("resources.arsc is " + tableFault)
              .with("targetSdkVersion", pkg.targetSdk)
              .at(STORED_RESOURCE_TABLE.levels())
              .advise("Store it uncompressed, run `zipalign 4`, then sign the APK again."));
    }
  }

  /** Returns the failure for a manifest, or a value in the table, that cannot be read. */
  public PackageParserException unreadable(@Nullable Exception failure) {
    if (failure instanceof Limit.Exceeded exceeded) {
      return exception(String.valueOf(exceeded.getMessage()), FileKinds.pastLimit(exceeded));
    }
    String damage = failure == null ? null : failure.getMessage();
    boolean isText = binary == null && manifest.length > 0 && !BinaryXml.isBinary(manifest);
    return exception(
        zip == null && isText ? String.valueOf(damage) : "Corrupt XML binary file",
        Reason.of("AndroidManifest.xml cannot be read: " + damage));
  }

  /** Some levels first open the zip to look for the manifest, and report that as missing. */
  private PackageParserException brokenZip(Reason reason) {
    return has(BROKEN_ZIP_IS_EXCEPTION) ? exception(ApkFile.MANIFEST, reason) : notAnApk(reason);
  }

  private PackageParserException exception(String cause, Reason reason) {
    if (!has(LIGHT_PARSE_FIRST)) {
      return notAnApk(reason);
    }
    return new PackageParserException(
        INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION,
        "Failed to parse " + name,
        reason,
        new IOException(cause));
  }

  private PackageParserException notAnApk(Reason reason) {
    if (!has(LIGHT_PARSE_FIRST)) {
      return new PackageParserException(
          INSTALL_PARSE_FAILED_BAD_MANIFEST,
          "Unable to read AndroidManifest.xml of " + name,
          reason);
    }
    return new PackageParserException(
        INSTALL_PARSE_FAILED_NOT_APK,
        "Failed to parse " + name,
        reason,
        has(NOT_APK_HAS_CAUSE) ? new IOException("Failed to load asset path " + name) : null);
  }

  private boolean has(Rule rule) {
    return options.platform().has(rule);
  }

  @Override
  public void close() {
    try {
      if (table != null) {
        table.close();
      }
      if (zip != null) {
        zip.close();
      }
    } catch (IOException e) {
      // Nothing was written, and all that was wanted has been read.
    }
  }
}
