package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PERMISSION_GROUP;
import static dev.pmsim.platform.internal.Rule.PERMISSION_GROUPS_CHECKED;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.state.GroupDefinition;
import dev.pmsim.parser.PermissionGroup;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.util.List;

/** A permission group belongs to the signer that declared it first. */
final class PermissionGroupCheck implements Check<Candidate> {
  private static final int S = 31;

  /** Whether groups are checked for this app at all. */
  static boolean appliesTo(Candidate candidate) {
    return candidate.has(PERMISSION_GROUPS_CHECKED) && candidate.manifest().targetSdkVersion() >= S;
  }

  @Override
  public String name() {
    return "permission groups";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(PERMISSION_GROUPS_CHECKED);
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    for (PermissionGroup group :
        appliesTo(candidate)
            ? candidate.manifest().permissionGroups()
            : List.<PermissionGroup>of()) {
      GroupDefinition existing = candidate.state().permissionGroups.get(group.name());
      if (existing != null && !DuplicatePermissionCheck.isTrustedBy(existing.owner(), candidate)) {
        throw new PackageManagerException(
            INSTALL_FAILED_DUPLICATE_PERMISSION_GROUP,
            "Package "
                + candidate.name()
                + " attempting to redeclare permission group "
                + group.name()
                + " already owned by "
                + existing.owner(),
            Reason.of("declares a permission group that another signer's package owns")
                .with("group", group.name())
                .with("owned by", existing.owner())
                .at(PERMISSION_GROUPS_CHECKED.levels())
                .advise("Rename the group, or sign both apps with one key."));
      }
    }
  }
}
