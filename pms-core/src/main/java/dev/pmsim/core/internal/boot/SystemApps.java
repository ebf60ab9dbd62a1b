package dev.pmsim.core.internal.boot;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PACKAGE;
import static dev.pmsim.platform.internal.Rule.EQUAL_UPDATE_BEATS_IMAGE;
import static dev.pmsim.platform.internal.Rule.IMAGE_MAY_CHANGE_SHARED_USER;
import static dev.pmsim.platform.internal.Rule.MISSING_UPDATE_FALLS_BACK;
import static dev.pmsim.platform.internal.Rule.NEW_SYSTEM_APP_RECONCILED;
import static dev.pmsim.platform.internal.Rule.VANISHED_SYSTEM_APP_DEMOTED;
import static dev.pmsim.platform.internal.Rule.VANISHED_SYSTEM_APP_LOSES_DATA;
import static java.util.Objects.requireNonNull;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.OriginalPackages;
import dev.pmsim.core.internal.scan.PackageLoader;
import dev.pmsim.core.internal.scan.Records;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Squares the apps of a system image, which an update may have changed, with those in /data. */
final class SystemApps {
  private record Hidden(String codePath, ScanDirectory directory) {}

  private final DeviceContext device;

  private final PackageState state;
  private final Findings findings;
  private final Leftovers leftovers;

  private final Set<String> inImage = new HashSet<>();

  /** Android's mExpectingBetter: image copies passed over for a version in /data, by package. */
  private final Map<String, Hidden> expectingBetter = new LinkedHashMap<>();

  /** Code in /data that an image copy has beaten, and that goes when the boot commits. */
  private final Set<String> superseded = new HashSet<>();

  /** Updates whose image copy is gone. */
  private final List<String> demoted = new ArrayList<>();

  SystemApps(DeviceContext device, Transaction transaction, Findings findings) {
    this.device = device;

    this.state = transaction.state();
    this.findings = findings;
    this.leftovers = new Leftovers(device, transaction, findings);
  }

  void sawInImage(ParsedPackage manifest) {
    inImage.add(OriginalPackages.underCurrentName(state, manifest).packageName());
  }

  boolean expectsBetter(String packageName) {
    return expectingBetter.containsKey(packageName);
  }

  boolean isSuperseded(String codePath) {
    return superseded.contains(codePath);
  }

  /** Decides between an image copy and a copy in /data, and throws if the image copy loses. */
  void reconcile(ScanDirectory directory, Candidate image)
      throws PackageManagerException, IOException {
    PackageSetting installed = image.previous();
    if (installed == null
        || !isOutsideImage(installed)
        || (!state.factorySettings.contains(image.name()) && installed.isSystem())) {
      return;
    }
    if (!state.factorySettings.contains(image.name())) {
      if (!device.has(NEW_SYSTEM_APP_RECONCILED)) {
        return;
      }
      if (!Signers.mayUpdate(installed.signing(), image.signing())) {
        findings.notice(
            "New system package "
                + image.name()
                + " has another signer than the installed one, which is removed with its data");
        superseded.add(installed.codePath());
        leftovers.deletePackage(installed, "gave way to a system app of another signer");
        return;
      }
    }
    if (expectsBetter(image.name()) || !beats(image, installed)) {
      throw hide(directory, image, installed);
    }
  }

  /** With the records lost, code in /data that could have updated a system app is taken to have. */
  Candidate recoverAsUpdate(Candidate found) {
    PackageSetting image = found.previous();
    LoadedPackage loaded = state.loaded.get(found.name());
    if (image == null
        || loaded == null
        || isOutsideImage(image)
        || found.name().equals(PackageState.PLATFORM_PACKAGE)
        || found.manifest().longVersionCode() < image.code().versionCode()
        || !Signers.mayUpdate(image.signing(), found.signing())) {
      return found;
    }
    ScanDirectory directory =
        new ScanDirectory(
            DevicePaths.parent(image.codePath()),
            ScanDirectory.placementInImage(device.platform(), image.codePath()));
    expectingBetter.put(found.name(), new Hidden(image.codePath(), directory));
    state.factorySettings.put(found.name(), image);
    state.factoryManifests.put(found.name(), loaded.manifest());
    new PackageLoader(device, state).removePackageLI(found.name());
    return found.at(found.location(), found.pkg().apks(), found.placement().updating(image));
  }

  /** Removes the copy in /data that an image copy has just replaced. */
  void retireUpdate(PackageSetting previous, PackageSetting image) throws IOException {
    boolean wasUpdate = state.factorySettings.contains(image.name());
    state.factorySettings.remove(image.name());
    state.factoryManifests.remove(image.name());
    if (isOutsideImage(previous) && (wasUpdate || device.has(NEW_SYSTEM_APP_RECONCILED))) {
      findings.notice(
          "System package "
              + image.name()
              + " version "
              + image.code().versionCode()
              + " replaces version "
              + previous.code().versionCode()
              + " at "
              + previous.codePath()
              + "; its data is kept");
      superseded.add(previous.codePath());
      leftovers.deleteCode(previous);
    }
  }

  void pruneVanished() throws IOException {
    for (PackageSetting setting : List.copyOf(state.settings.values())) {
      String name = setting.name();
      if (!setting.isSystem() || state.loaded.contains(name) || inImage.contains(name)) {
        continue;
      }
      if (!isOutsideImage(setting)) {
        findings.notice("System package " + name + " no longer exists; wiping its data");
        if (device.has(VANISHED_SYSTEM_APP_LOSES_DATA)) {
          leftovers.deleteData(name, "belongs to a system app that has left the image");
        }
        new PackageLoader(device, state).forget(setting);
      } else if (device.has(VANISHED_SYSTEM_APP_DEMOTED)) {
        findings.notice(
            "Updated system package "
                + name
                + " is no longer in the image; it becomes an ordinary app");
        state.factorySettings.remove(name);
        demoted.add(name);
      }
    }
  }

  void pruneDemoted() throws IOException {
    for (String name : demoted) {
      if (!state.loaded.contains(name)) {
        findings.notice("Updated system package " + name + " no longer exists; wiping its data");
        leftovers.deletePackage(
            state.settings.require(name), "belongs to a system app that is gone");
      }
    }
  }

  /** Returns the image copies, by code path, whose better version did not turn up. */
  Map<String, ScanDirectory> takeUnmetExpectations() {
    Map<String, ScanDirectory> unmet = new LinkedHashMap<>();
    for (String name : List.copyOf(expectingBetter.keySet())) {
      if (!state.loaded.contains(name) && device.has(MISSING_UPDATE_FALLS_BACK)) {
        findings.notice("Expected better " + name + " but never showed up; reverting to system");
        Hidden hidden = requireNonNull(expectingBetter.remove(name));
        // The record goes back to the image copy's, but keeps the users' states.
        state.put(
            state.settings.require(name).withCode(state.factorySettings.require(name).code()));
        unmet.put(hidden.codePath(), hidden.directory());
      }
    }
    return unmet;
  }

  private boolean beats(Candidate image, PackageSetting installed) {
    long lead = image.manifest().longVersionCode() - installed.code().versionCode();
    boolean changesUid =
        device.has(IMAGE_MAY_CHANGE_SHARED_USER)
            && !Objects.equals(image.sharedUser(), installed.sharedUser());
    return lead > 0 || (lead == 0 && !device.has(EQUAL_UPDATE_BEATS_IMAGE)) || changesUid;
  }

  private PackageManagerException hide(
      ScanDirectory directory, Candidate image, PackageSetting installed) {
    String codePath = image.location().codePath();
    if (expectingBetter.putIfAbsent(image.name(), new Hidden(codePath, directory)) == null) {
      PackageSetting factory =
          Objects.requireNonNullElse(state.factorySettings.get(image.name()), installed);
      state.factorySettings.put(image.name(), factory.withCode(Records.codeOf(image)));
      state.factoryManifests.put(image.name(), image.manifest());
    }
    long version = image.manifest().longVersionCode();
    return new PackageManagerException(
        INSTALL_FAILED_DUPLICATE_PACKAGE,
        "Package "
            + image.name()
            + " at "
            + codePath
            + " ignored: updated version "
            + installed.code().versionCode()
            + " better than this "
            + version,
        Reason.of("is hidden by its update in /data")
            .with("the image's version", version)
            .with("the update's version", installed.code().versionCode())
            .advise("Uninstall the update to use the image's copy."));
  }

  private static boolean isOutsideImage(PackageSetting setting) {
    return setting.codePath().startsWith("/data/") || Containers.holds(setting.codePath());
  }
}
