package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;
import static dev.pmsim.platform.internal.Rule.UNKNOWN_APK_REFUSED;

import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.AbiSelector;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.NativeLibraries;
import dev.pmsim.core.internal.code.PackageReader;
import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.InstalledCode;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.Reason;
import dev.pmsim.signing.SigningDetails;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads code that lies on the device into a {@link Candidate}, as everything but an install does.
 */
public final class FoundCode {
  private final DeviceContext device;
  private final PackageState state;
  private final Occasion occasion;

  public FoundCode(DeviceContext device, PackageState state, Occasion occasion) {
    this.device = device;
    this.state = state;
    this.occasion = occasion;
  }

  /** The APKs at a code path. A directory without any is no package. */
  public List<ApkInput> apksAt(String codePath) throws IOException, PackageManagerException {
    List<ApkInput> apks = device.reader().apksAt(codePath);
    if (apks.isEmpty()) {
      throw new PackageManagerException(
          INSTALL_PARSE_FAILED_NOT_APK,
          "No packages found in split",
          Reason.of("is a directory with no APK in it")
              .advise("Put the APK inside it, or remove it."));
    }
    return apks;
  }

  public PackageParser parserFor(List<ApkInput> apks, Placement placement) {
    PackageParser parser = device.reader().parserFor(apks, placement.inImage());
    // A framework taken from a later release serves an earlier device.
    return apks.get(0).name().equals(StockImage.FRAMEWORK_RES) ? parser.ignoringMinSdk() : parser;
  }

  /** Parses the code at a path, and goes on as {@link #candidate} does. */
  public Candidate read(String codePath, Placement placement, Checklist checklist)
      throws PackageManagerException, IOException {
    List<ApkInput> apks = apksAt(codePath);
    ParsedPackage manifest =
        checklist.step(
            "manifest",
            () -> parserFor(apks, placement).parsePackage(PackageReader.contents(apks)));
    return candidate(codePath, apks, manifest, null, placement, checklist);
  }

  /**
   * Adds to a manifest its signer and its place. What the record says of both is reused, as on
   * Android, while the code's path and time are unchanged.
   *
   * @param knownSigner the signer, if the caller has it already
   */
  public Candidate candidate(
      String codePath,
      List<ApkInput> unordered,
      ParsedPackage parsed,
      @Nullable SigningDetails knownSigner,
      Placement place,
      Checklist checklist)
      throws PackageManagerException, IOException {
    ParsedPackage manifest = OriginalPackages.underCurrentName(state, parsed);
    List<ApkInput> apks = checklist.step("manifest", () -> device.reader().baseFirst(unordered));
    List<String> paths = ApkInput.names(apks);
    PackageSetting previous = state.settings.get(manifest.packageName());
    InstalledCode recorded =
        previous != null && previous.codePath().equals(codePath) ? previous.code() : null;
    // Under a stopped clock, the time alone would hide a change.
    boolean unchanged =
        recorded != null
            && occasion != Occasion.OBSERVED
            && recorded.versionCode() == manifest.longVersionCode()
            && recorded.timeStamp() == Records.timeStampOf(device.files(), paths);

    SigningDetails signing = knownSigner;
    if (recorded != null && unchanged && recorded.signing().hasSignatures()) {
      signing = recorded.signing();
    } else if (signing == null) {
      signing =
          checklist.step(
              "certificates", () -> device.reader().collectCertificates(apks, place.inImage()));
    }
    CodeLocation location =
        recorded != null && unchanged
            ? recorded.location()
            : locate(
                codePath,
                recorded == null ? resourcePathOf(codePath) : recorded.location().resourcePath(),
                apks,
                manifest,
                place);
    PackageSetting factory = state.factorySettings.get(manifest.packageName());
    Placement placement = factory == null || place.inImage() ? place : place.updating(factory);
    return new Candidate(
        device,
        state,
        new LoadedPackage(manifest, paths),
        signing,
        location,
        placement,
        occasion,
        InstallOptions.of());
  }

  /** A forward-locked APK has its public part in /data/app. */
  private String resourcePathOf(String codePath) {
    if (!DevicePaths.parent(codePath).equals(CodePaths.APP_PRIVATE)) {
      return codePath;
    }
    String zip = CodePaths.APP + "/" + DevicePaths.name(codePath).replace(".apk", ".zip");
    return device.files().isFile(zip) ? zip : codePath;
  }

  private CodeLocation locate(
      String codePath,
      String resourcePath,
      List<ApkInput> apks,
      ParsedPackage manifest,
      Placement place)
      throws IOException {
    String libraryPath = CodePaths.nativeLibraryPath(device, manifest.packageName(), codePath);
    CodeLocation.Abis abis = CodeLocation.Abis.NONE;
    if (device.has(CLUSTER_LAYOUT)) {
      NativeLibraries libraries =
          new NativeLibraries(device, apks, manifest.application().debuggable());
      abis = new AbiSelector(device).select(libraries.abis(), AbiSelector.Wishes.of(manifest));
      boolean ours =
          !place.inImage()
              && libraryPath.startsWith(codePath + "/")
              && !device.has(UNKNOWN_APK_REFUSED);
      if (ours && abis.primary() != null && manifest.application().extractNativeLibs()) {
        libraries.unpack(abis, libraryPath);
      }
    }
    return new CodeLocation(codePath, resourcePath, libraryPath, abis);
  }
}
