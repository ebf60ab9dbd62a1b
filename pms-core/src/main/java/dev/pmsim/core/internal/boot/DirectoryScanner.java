package dev.pmsim.core.internal.boot;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.internal.Rule.ANY_BAD_APK_DELETED;
import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;
import static dev.pmsim.platform.internal.Rule.RANDOM_CODE_PARENT;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.PackageReader;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.DuplicatePackageCheck;
import dev.pmsim.core.internal.scan.FoundCode;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.scan.PackageScanner;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.InstallCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Scans the packages of one directory after another, and deletes those that the level would. */
public final class DirectoryScanner {
  private final DeviceContext device;
  private final FileStore files;
  private final Transaction transaction;
  private final Findings findings;
  private final SystemApps systemApps;
  private final FoundCode code;
  private final @Nullable StockImage image;
  private final Set<String> fresh = new HashSet<>();

  DirectoryScanner(
      DeviceContext device,
      Transaction transaction,
      Findings findings,
      SystemApps systemApps,
      Occasion occasion,
      @Nullable StockImage image) {
    this.device = device;
    this.files = device.files();
    this.transaction = transaction;
    this.findings = findings;
    this.systemApps = systemApps;
    this.code = new FoundCode(device, transaction.state(), occasion);
    this.image = image;
  }

  public void scanDirLI(ScanDirectory directory) throws IOException {
    findings.entering(directory.path());
    for (String codePath : codePathsIn(directory.path())) {
      if (!systemApps.isSuperseded(codePath)) {
        scanEntry(directory, codePath);
      }
    }
  }

  /** Whether a package's code is new to the device since the last boot. */
  boolean isFresh(String packageName) {
    return fresh.contains(packageName);
  }

  void scanEntry(ScanDirectory directory, String codePath) throws IOException {
    Checklist checklist = new Checklist(device.platform());
    try {
      String packageName = scanPackageLI(directory, codePath, checklist);
      findings.add(directory.path(), codePath, checklist.succeeded(packageName), false);
    } catch (PackageManagerException e) {
      device.log().warn("Failed to scan " + codePath + ": " + e.getMessage());
      boolean deleted =
          !directory.placement().inImage() && isDeletedFor(e.code()) && discard(codePath, e);
      findings.add(directory.path(), codePath, checklist.failed(e), deleted);
    } catch (IOException e) {
      device.log().warn("Failed to scan " + codePath + ": " + e.getMessage());
      findings.add(
          directory.path(),
          codePath,
          checklist.failed(PackageManagerException.storage("Failed to scan", e)),
          false);
    }
  }

  private String scanPackageLI(ScanDirectory directory, String codePath, Checklist checklist)
      throws PackageManagerException, IOException {
    List<ApkInput> apks = code.apksAt(codePath);
    checklist.begin("manifest");
    StockImage.Framework stock = stockFrameworkAt(codePath);
    ParsedPackage manifest = stock == null ? parse(apks, directory) : stock.parsed();
    checklist.end();
    checklist.about(manifest.packageName());
    if (directory.placement().inImage()) {
      systemApps.sawInImage(manifest);
    }

    Candidate candidate =
        code.candidate(
            codePath,
            apks,
            manifest,
            stock == null ? null : stock.signing(),
            directory.placement(),
            checklist);
    if (candidate.occasion() == Occasion.RECOVERY && !directory.placement().inImage()) {
      candidate = systemApps.recoverAsUpdate(candidate);
    }
    checklist.run(List.of(new DuplicatePackageCheck()), candidate);
    if (directory.placement().inImage()) {
      checklist.begin("newer update");
      systemApps.reconcile(directory, candidate);
      checklist.end();
    } else if (!systemApps.expectsBetter(candidate.name())) {
      checklist.run(List.of(new KnownPathCheck()), candidate);
    }

    PackageSetting previous = candidate.previous();
    PackageSetting setting =
        new PackageScanner(device, transaction).scanPackageLI(candidate, checklist);
    if (previous == null || !previous.code().isSameFileAs(setting.code())) {
      fresh.add(setting.name());
    }
    if (previous != null && directory.placement().inImage()) {
      systemApps.retireUpdate(previous, setting);
    }
    return setting.name();
  }

  private ParsedPackage parse(List<ApkInput> apks, ScanDirectory directory)
      throws PackageManagerException {
    PackageParser parser = code.parserFor(apks, directory.placement());
    List<Path> contents = PackageReader.contents(apks);
    try {
      return parser.parsePackage(contents);
    } catch (PackageParserException e) {
      throw PackageManagerException.from(e);
    }
  }

  /** The stock framework-res.apk is known in advance, so no boot has to parse it. */
  private StockImage.@Nullable Framework stockFrameworkAt(String codePath)
      throws PackageManagerException, IOException {
    try {
      return image != null && codePath.equals(StockImage.FRAMEWORK_RES)
          ? image.frameworkOf(files)
          : null;
    } catch (PackageParserException e) {
      throw PackageManagerException.from(e);
    }
  }

  private List<String> codePathsIn(String directory) throws IOException {
    List<String> codePaths = new ArrayList<>();
    for (String name : files.isDirectory(directory) ? files.list(directory) : List.<String>of()) {
      String path = DevicePaths.child(directory, name);
      if (CodePaths.isStageName(name)) {
        continue;
      }
      if (device.has(CLUSTER_LAYOUT) && files.isDirectory(path)) {
        codePaths.add(device.has(RANDOM_CODE_PARENT) ? innermost(path) : path);
      } else if (name.endsWith(".apk") && files.isFile(path)) {
        codePaths.add(path);
      }
    }
    return codePaths;
  }

  /** Steps from {@code ~~random} into the one directory that it holds. */
  private String innermost(String directory) throws IOException {
    List<FileStat> entries = files.entries(directory);
    return entries.size() == 1 && entries.get(0).isDirectory()
        ? DevicePaths.child(directory, entries.get(0).name())
        : directory;
  }

  private boolean isDeletedFor(InstallCode code) {
    // Lack of space is the device's fault, not the package's.
    return code == INSTALL_FAILED_INVALID_APK
        || (device.has(ANY_BAD_APK_DELETED) && code != INSTALL_FAILED_INSUFFICIENT_STORAGE);
  }

  private boolean discard(String codePath, PackageManagerException why) {
    String outermost = CodePaths.outermost(codePath);
    try {
      transaction
          .trash()
          .keep(outermost, "was refused with " + why.code() + " (" + why.reason().summary() + ")");
      files.deleteTree(outermost);
      return true;
    } catch (IOException e) {
      device.log().warn("Could not delete " + outermost + ": " + e.getMessage());
      return false;
    }
  }
}
