package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.CodeRemoval;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.code.InstallArgs;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.permission.PermissionGranter;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.scan.OriginalPackages;
import dev.pmsim.core.internal.scan.PackageLoader;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.signing.SigningDetails;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** The second half of an install: parse, check, rename, scan and commit, under the install lock. */
final class PackageInstallation {
  private final DeviceContext device;
  private final StateStore store;
  private final PackageBroadcasts broadcasts;

  PackageInstallation(DeviceContext device, StateStore store, PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.broadcasts = broadcasts;
  }

  InstallResult installPackageLI(InstallRequest request, StagedPackage staged)
      throws PackageManagerException, IOException {
    PackageState before;
    PackageSetting installed;
    try (Transaction transaction = store.begin()) {
      before = store.current();
      Candidate candidate = parse(request, staged, transaction.state());
      request.checklist.run(InstallChecks.BEFORE_CERTIFICATES, candidate);
      candidate = withCertificates(candidate, request.checklist);
      request.checklist.run(InstallChecks.AFTER_CERTIFICATES, candidate);

      installed =
          candidate.replaced() == null
              ? installNewPackageLI(transaction, candidate, staged.args(), request.checklist)
              : replacePackageLI(transaction, candidate, staged.args(), request.checklist);

      updatePermissions(transaction.state(), installed, candidate);
      request.checklist.begin("settings");
      transaction.commit();
      request.checklist.end();
    }
    broadcasts.installed(before, installed, !request.options.has(InstallFlag.DONT_KILL));
    store.settle();
    return request.checklist.succeeded(installed.name());
  }

  private PackageSetting installNewPackageLI(
      Transaction transaction, Candidate candidate, InstallArgs args, Checklist checklist)
      throws PackageManagerException, IOException {
    checklist.run(InstallChecks.OF_NEW_PACKAGE, candidate);
    PackageSetting kept = candidate.previous();
    if (kept != null && Containers.holds(kept.codePath()) && !device.volumes().isCardMounted()) {
      CodeRemoval.of(device, kept.code().location()).forEach(transaction::afterCommit);
    }
    // If a system app's earlier update is lost, this one hides the image's copy instead.
    PackageSetting factory =
        kept != null && kept.isSystem()
            ? transaction.state().factorySettings.get(kept.name())
            : null;
    Placement placement =
        factory == null ? candidate.placement() : candidate.placement().updating(factory);
    CodeArrival arrival = new CodeArrival(device, transaction);
    return arrival.renameAndScan(candidate, args, placement, checklist);
  }

  private PackageSetting replacePackageLI(
      Transaction transaction, Candidate candidate, InstallArgs args, Checklist checklist)
      throws PackageManagerException, IOException {
    checklist.run(InstallChecks.OF_REPLACEMENT, candidate);
    PackageState state = transaction.state();
    String name = candidate.name();
    PackageSetting old = state.settings.require(name);
    if (old.isSystem() && !state.factorySettings.contains(name)) {
      state.factorySettings.put(name, old);
      state.factoryManifests.put(name, state.loaded.require(name).manifest());
    }
    CodeRemoval.of(device, old.code().location()).forEach(transaction::afterBroadcasts);
    new PackageLoader(device, state).removePackageLI(name);

    Placement placement =
        old.isSystem() ? candidate.placement().updating(old) : candidate.placement();
    CodeArrival arrival = new CodeArrival(device, transaction);
    PackageSetting updated = arrival.renameAndScan(candidate, args, placement, checklist);
    for (int userId : state.usersOf(updated)) {
      transaction.afterCommit(Chore.clearCodeCache(name, userId));
    }
    return updated;
  }

  private ParsedPackage parseManifest(List<ApkInput> apks) throws PackageManagerException {
    try {
      return device.reader().parseForInstall(apks);
    } catch (PackageParserException e) {
      throw PackageManagerException.from(e).prefixed("Failed parse during installPackageLI");
    }
  }

  private Candidate parse(InstallRequest request, StagedPackage staged, PackageState state)
      throws PackageManagerException, IOException {
    InstallArgs args = staged.args();
    String codePath = args.stagedCodePath();
    List<ApkInput> files = device.reader().apksAt(codePath);
    request.checklist.begin("manifest");
    ParsedPackage manifest = parseManifest(files);
    request.checklist.end();
    List<String> apks =
        ApkInput.names(request.checklist.step("manifest", () -> device.reader().baseFirst(files)));
    boolean replacing = request.options.has(InstallFlag.REPLACE);
    LoadedPackage pkg =
        new LoadedPackage(
            replacing ? OriginalPackages.underCurrentName(state, manifest) : manifest, apks);
    request.checklist.about(pkg.name());
    return new Candidate(
        device,
        state,
        pkg,
        Objects.requireNonNullElse(staged.signing(), SigningDetails.UNKNOWN),
        new CodeLocation(codePath, codePath, null, staged.abis()),
        args.placement(),
        Occasion.INSTALL,
        request.options);
  }

  private Candidate withCertificates(Candidate candidate, Checklist checklist)
      throws PackageManagerException, IOException {
    if (candidate.signing().hasSignatures()) {
      return candidate;
    }
    List<ApkInput> apks = ApkInput.onDevice(device.files(), candidate.pkg().apks());
    try {
      return candidate.signedBy(
          checklist.step("certificates", () -> device.reader().collectCertificates(apks, false)));
    } catch (PackageManagerException e) {
      throw e.prefixed("Failed collect during installPackageLI");
    }
  }

  private void updatePermissions(
      PackageState state, PackageSetting installed, Candidate candidate) {
    PermissionGranter granter = new PermissionGranter(device, state);
    granter.update(installed.name(), installed.appId());
    if (candidate.options().has(InstallFlag.GRANT_PERMISSIONS) && device.has(RUNTIME_PERMISSIONS)) {
      granter.grantRequested(installed, candidate.manifest(), state.usersOf(installed));
    }
  }
}
