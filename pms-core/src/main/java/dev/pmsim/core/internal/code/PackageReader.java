package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES;

import dev.pmsim.core.internal.image.SystemConfig;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.ContentNotes;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.ApkSignatureVerifier;
import dev.pmsim.signing.SignatureCache;
import dev.pmsim.signing.SigningDetails;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parser and the signature verifier, set up for one device and speaking of its paths. */
public final class PackageReader {
  private final Platform platform;
  private final FileStore files;
  private final Set<String> features;
  private final Consumer<String> warnings;
  private final PackageParser parser;
  private final @Nullable SignatureCache signatures;

  public PackageReader(
      Platform platform,
      FileStore files,
      SystemConfig config,
      DeviceLog log,
      @Nullable SignatureCache signatures) {
    this.platform = platform;
    this.files = files;
    this.signatures = signatures;
    this.features = config.features().keySet();
    this.warnings = warning -> log.print('W', "PackageParser", warning);
    this.parser =
        PackageParser.forApi(platform.api())
            .withFeatures(features::contains)
            .withWarnings(warnings);
  }

  /** Returns the parser for one package, whose messages name these APKs. */
  public PackageParser parserFor(List<ApkInput> apks, boolean systemApp) {
    Map<Path, String> names = new HashMap<>();
    for (ApkInput apk : apks) {
      names.put(apk.content(), apk.name());
    }
    PackageParser named = parser.withFileNames(path -> names.getOrDefault(path, path.toString()));
    return systemApp ? named.asSystemApp() : named;
  }

  /** Parses the APKs of an install. */
  public ParsedPackage parseForInstall(List<ApkInput> apks) throws PackageParserException {
    ContentNotes notes = apks.size() == 1 ? apks.get(0).notes() : ContentNotes.NONE;
    List<Object> question = List.of("manifest", platform.api(), features);
    ParsedPackage manifest = notes.find(question, ParsedPackage.class);
    if (manifest == null) {
      AtomicBoolean warned = new AtomicBoolean();
      manifest =
          parserFor(apks, false)
              .withWarnings(
                  warning -> {
                    warned.set(true);
                    warnings.accept(warning);
                  })
              .parsePackage(contents(apks));
      // A warning names the file, and belongs in the log of each device.
      if (!warned.get()) {
        notes.put(question, manifest);
      }
    }
    return manifest;
  }

  public static List<Path> contents(List<ApkInput> apks) {
    List<Path> paths = new ArrayList<>();
    for (ApkInput apk : apks) {
      paths.add(apk.content());
    }
    return paths;
  }

  public ApkLite parseApkLite(ApkInput apk) throws PackageParserException {
    return apk.notes()
        .answer(
            "light parse at " + platform.api(),
            ApkLite.class,
            () -> ApkLite.parse(apk.content(), apk.name(), platform));
  }

  /**
   * Returns who signed a package's APKs.
   *
   * @param trusted whether they are in the system image, where Android does not check digests
   */
  public SigningDetails collectCertificates(List<ApkInput> apks, boolean trusted)
      throws PackageParserException {
    SigningDetails base = collectCertificates(apks.get(0), trusted);
    for (ApkInput split : apks.subList(1, apks.size())) {
      SigningDetails signing = collectCertificates(split, trusted);
      if (!signing.signaturesMatchExactly(base)) {
        throw new PackageParserException(
            INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES,
            split.name() + " has mismatched certificates",
            Reason.of("its APKs have different signers")
                .with(apks.get(0).fileName(), Signers.describe(base))
                .with(split.fileName(), Signers.describe(signing))
                .advise("Sign the base and every split with the same key."));
      }
    }
    return base;
  }

  public SigningDetails collectCertificates(ApkInput apk, boolean trusted)
      throws PackageParserException {
    ApkSignatureVerifier plain = ApkSignatureVerifier.forApi(platform.api());
    ApkSignatureVerifier verifier = signatures == null ? plain : plain.withCache(signatures);
    if (trusted) {
      return verifier.collectOnly(apk.content(), apk.name());
    }
    return apk.notes()
        .answer(
            "verified signer at " + platform.api(),
            SigningDetails.class,
            () -> verifier.verify(apk.content(), apk.name()));
  }

  /** The APKs at a code path: the file itself, or a directory's, by name. */
  public List<ApkInput> apksAt(String codePath) throws IOException {
    if (!files.isDirectory(codePath)) {
      return List.of(ApkInput.onDevice(files, codePath));
    }
    List<ApkInput> apks = new ArrayList<>();
    for (FileStat entry : files.entries(codePath)) {
      if (entry.isFile() && entry.name().endsWith(".apk")) {
        apks.add(ApkInput.onDevice(files, DevicePaths.child(codePath, entry.name())));
      }
    }
    return apks;
  }

  /** Orders a package's APKs as Android lists them: the base, then the splits by name. */
  public List<ApkInput> baseFirst(List<ApkInput> apks) throws PackageParserException {
    if (apks.size() == 1) {
      return apks;
    }
    Map<String, ApkInput> bySplit = new TreeMap<>();
    for (ApkInput apk : apks) {
      bySplit.put(Objects.requireNonNullElse(parseApkLite(apk).splitName(), ""), apk);
    }
    return List.copyOf(bySplit.values());
  }
}
