package dev.pmsim.core.internal.install;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.scan.Candidate;
import java.util.List;

/**
 * The checks of installPackageLI, in Android's order. The first failure wins; a level skips those
 * that it lacks. The scan's own checks follow them.
 */
final class InstallChecks {
  static final List<Check<Candidate>> BEFORE_CERTIFICATES =
      List.of(new MinimumTargetCheck(), new TestOnlyCheck());

  static final List<Check<Candidate>> AFTER_CERTIFICATES =
      List.of(
          new ManifestDigestCheck(),
          new PermissionModelCheck(),
          new PersistentAppCheck(),
          new UpdateSignerCheck(),
          new PermissionGroupCheck(),
          new DuplicatePermissionCheck(),
          new SystemAppLocationCheck());

  static final List<Check<Candidate>> OF_NEW_PACKAGE = List.of(new AlreadyExistsCheck());

  static final List<Check<Candidate>> OF_REPLACEMENT =
      List.of(
          new PlatformPackageCheck(),
          new PreviewTargetCheck(),
          new ReplacementSignerCheck(),
          new SharedUserChangeCheck());

  private InstallChecks() {}
}
