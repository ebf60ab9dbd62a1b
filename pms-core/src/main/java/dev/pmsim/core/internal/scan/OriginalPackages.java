package dev.pmsim.core.internal.scan;

import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.internal.model.PackageRecord;
import java.util.List;

/** {@code <original-package>}: a renamed system app goes on running under its former name. */
public final class OriginalPackages {
  private OriginalPackages() {}

  /** Returns the manifest under the name that an earlier boot gave the package, if any did. */
  public static ParsedPackage underCurrentName(PackageState state, ParsedPackage manifest) {
    String former = state.renamed.get(manifest.packageName());
    return former != null && manifest.originalPackages().contains(former)
        ? PackageRecord.renamed(manifest, former)
        : manifest;
  }

  /** Gives a new system app the name, and so the uid and data, of the one that it succeeds. */
  static Candidate takeOver(Candidate candidate) {
    List<String> formerNames = candidate.manifest().originalPackages();
    if (!candidate.placement().inImage() || candidate.previous() != null) {
      return candidate;
    }
    PackageState state = candidate.state();
    for (int i = formerNames.size() - 1; i >= 0; i--) {
      String former = formerNames.get(i);
      if (hasLeftImage(state, former) && mayShareUid(state.settings.require(former), candidate)) {
        candidate
            .device()
            .log()
            .warn("New package " + candidate.name() + " renamed to replace old package " + former);
        return new Candidate(
            candidate.device(),
            state,
            new LoadedPackage(
                PackageRecord.renamed(candidate.manifest(), former), candidate.pkg().apks()),
            candidate.signing(),
            candidate.location(),
            candidate.placement(),
            candidate.occasion(),
            candidate.options());
      }
    }
    return candidate;
  }

  static boolean hasLeftImage(PackageState state, String packageName) {
    PackageSetting setting = state.settings.get(packageName);
    return setting != null && setting.isSystem() && !state.loaded.contains(packageName);
  }

  private static boolean mayShareUid(PackageSetting former, Candidate candidate) {
    return former.sharedUser() == null
        || former.sharedUser().equals(candidate.manifest().sharedUserId());
  }
}
