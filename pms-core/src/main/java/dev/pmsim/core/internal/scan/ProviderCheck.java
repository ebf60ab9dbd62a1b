package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_CONFLICTING_PROVIDER;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.platform.Reason;

/** An install cannot take a content authority that another package holds. */
final class ProviderCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "provider authorities";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    if (candidate.occasion() != Occasion.INSTALL) {
      return;
    }
    for (String authority : PackageLoader.authoritiesOf(candidate.manifest())) {
      String holder = candidate.state().authorities.get(authority);
      if (holder != null) {
        throw new PackageManagerException(
            INSTALL_FAILED_CONFLICTING_PROVIDER,
            "Can't install because provider name "
                + authority
                + " (in package "
                + candidate.name()
                + ") is already used by "
                + holder,
            Reason.of("declares a provider authority that another package holds")
                .with("authority", authority)
                .with("held by", holder)
                .advise(
                    "Derive the authority from ${applicationId}, or uninstall " + holder + "."));
      }
    }
  }
}
