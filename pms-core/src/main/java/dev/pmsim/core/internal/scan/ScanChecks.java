package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.internal.Rule.PROVIDERS_CHECKED_FIRST;
import static dev.pmsim.platform.internal.Rule.RECONCILE_STEP;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import java.util.List;

/** The checks of a scan, in each level's order and under each level's prefixes. */
final class ScanChecks {
  private static final Check<Candidate> CODE = new CodePresenceCheck();
  private static final Check<Candidate> DUPLICATE = new DuplicatePackageCheck();
  private static final Check<Candidate> LIBRARIES = new SharedLibraryCheck();
  private static final Check<Candidate> SIGNER = new RecordedSignerCheck();
  private static final Check<Candidate> SHARED_USER = new SharedUserCheck();
  private static final Check<Candidate> PROVIDERS = new ProviderCheck();
  private static final Check<Candidate> OVERLAY = new OverlayCheck();
  private static final Check<Candidate> SCHEME = new SignatureSchemeCheck();

  private ScanChecks() {}

  static void run(Candidate candidate, Checklist checklist) throws PackageManagerException {
    if (candidate.has(RECONCILE_STEP)) {
      run(
          List.of(CODE, DUPLICATE, PROVIDERS, OVERLAY, SCHEME),
          "Scanning Failed.",
          candidate,
          checklist);
      run(
          List.of(SIGNER, SHARED_USER, LIBRARIES),
          "Reconciliation failed...: Reconcile failed",
          candidate,
          checklist);
      return;
    }
    run(
        candidate.has(PROVIDERS_CHECKED_FIRST)
            ? List.of(CODE, DUPLICATE, PROVIDERS, OVERLAY, LIBRARIES, SIGNER, SHARED_USER)
            : List.of(CODE, DUPLICATE, LIBRARIES, SIGNER, SHARED_USER, PROVIDERS),
        "Package couldn't be installed in " + candidate.location().codePath(),
        candidate,
        checklist);
  }

  private static void run(
      List<Check<Candidate>> checks, String prefix, Candidate candidate, Checklist checklist)
      throws PackageManagerException {
    try {
      checklist.run(checks, candidate);
    } catch (PackageManagerException e) {
      throw candidate.occasion() == Occasion.INSTALL ? e.prefixed(prefix) : e;
    }
  }
}
