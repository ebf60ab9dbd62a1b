package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_BAD_PERMISSION_GROUP;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PERMISSION;
import static dev.pmsim.platform.internal.Rule.DUPLICATE_PERMISSION_REFUSED;
import static dev.pmsim.platform.internal.Rule.PERMISSION_GROUPS_CHECKED;
import static dev.pmsim.platform.internal.Rule.SIGNER_CHECKED_FIRST;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.UpgradeKeySets;
import dev.pmsim.core.internal.state.GroupDefinition;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.parser.Permission;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.Capability;
import java.util.List;

/** A permission belongs to the signer that declared it first, and its group must be usable. */
final class DuplicatePermissionCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "declared permissions";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(DUPLICATE_PERMISSION_REFUSED);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    List<Permission> declared = candidate.manifest().permissions();
    for (int i = declared.size() - 1; i >= 0; i--) {
      requireFreeName(candidate, declared.get(i).name());
      if (PermissionGroupCheck.appliesTo(candidate)) {
        requireUsableGroup(candidate, declared.get(i));
      }
    }
  }

  static boolean isTrustedBy(String owner, Candidate candidate) {
    PackageSetting setting = candidate.state().settings.get(owner);
    // Android 5.0 has not yet compared the signers, so it takes an update for another app.
    boolean isUpdate =
        owner.equals(candidate.name())
            && (candidate.has(SIGNER_CHECKED_FIRST) || UpgradeKeySets.admit(candidate));
    return setting == null
        || isUpdate
        || Signers.share(Capability.PERMISSION, setting.signing(), candidate.signing());
  }

  private static void requireFreeName(Candidate candidate, String permission)
      throws PackageManagerException {
    PermissionDefinition existing = candidate.state().permissions.get(permission);
    // Redeclaring one of the platform's is harmless, as the scan ignores it.
    if (existing == null
        || existing.owner().equals(PackageState.PLATFORM_PACKAGE)
        || isTrustedBy(existing.owner(), candidate)) {
      return;
    }
    String owner = existing.owner();
    throw new PackageManagerException(
        INSTALL_FAILED_DUPLICATE_PERMISSION,
        "Package "
            + candidate.name()
            + " attempting to redeclare permission "
            + permission
            + " already owned by "
            + owner,
        Reason.of("declares a permission that another signer's package owns")
            .with("permission", permission)
            .with("owned by", owner)
            .with(
                "its signer", Signers.describe(candidate.state().settings.require(owner).signing()))
            .with("this package's", Signers.describe(candidate.signing()))
            .at(DUPLICATE_PERMISSION_REFUSED.levels())
            .advise(
                "Derive the name from ${applicationId}, sign both apps with one key, or uninstall "
                    + owner
                    + "."),
        new PackageManagerException.Conflict(permission, owner));
  }

  private static void requireUsableGroup(Candidate candidate, Permission permission)
      throws PackageManagerException {
    String group = permission.group();
    if (group == null
        || candidate.manifest().permissionGroups().stream()
            .anyMatch(own -> own.name().equals(group))) {
      return;
    }
    GroupDefinition existing = candidate.state().permissionGroups.get(group);
    if (existing != null
        && (existing.owner().equals(PackageState.PLATFORM_PACKAGE)
            || isTrustedBy(existing.owner(), candidate))) {
      return;
    }
    String where =
        existing == null
            ? "non-existing group " + group
            : "group "
                + group
                + " owned by package "
                + existing.owner()
                + " with incompatible certificate";
    throw new PackageManagerException(
        INSTALL_FAILED_BAD_PERMISSION_GROUP,
        "Package "
            + candidate.name()
            + " attempting to declare permission "
            + permission.name()
            + " in "
            + where,
        Reason.of("puts a permission in a group that it cannot use")
            .with("permission", permission.name())
            .with("group", where)
            .at(PERMISSION_GROUPS_CHECKED.levels())
            .advise("Declare the group in this app, or remove android:permissionGroup."));
  }
}
