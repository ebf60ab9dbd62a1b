package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_SPLIT;
import static dev.pmsim.platform.internal.Rule.REQUIRED_SPLIT_CHECKED;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A base that was built from an app bundle is not an app without its splits. The base comes first.
 */
final class RequiredSplitCheck implements Check<List<ApkLite>> {
  @Override
  public String name() {
    return "required splits";
  }

  @Override
  public boolean existsOn(Platform platform) {
    return platform.has(REQUIRED_SPLIT_CHECKED);
  }

  @Override
  public void check(List<ApkLite> apks) throws PackageManagerException {
    ApkLite base = apks.get(0);
    Set<String> missingTypes = new TreeSet<>();
    apks.forEach(apk -> missingTypes.addAll(apk.requiredSplitTypes()));
    apks.forEach(apk -> apk.splitTypes().forEach(missingTypes::remove));
    if (base.isSplitRequired() && (apks.size() == 1 || !missingTypes.isEmpty())) {
      throw new PackageManagerException(
          INSTALL_FAILED_MISSING_SPLIT,
          "Missing split for " + base.packageName(),
          Reason.of("is the base of an app bundle, without the splits that it needs")
              .with(
                  "missing", missingTypes.isEmpty() ? "any split" : String.join(", ", missingTypes))
              .at(REQUIRED_SPLIT_CHECKED.levels())
              .advise("Install it together with its splits, or build a universal APK."));
    }
  }
}
