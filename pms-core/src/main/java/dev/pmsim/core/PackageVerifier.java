package dev.pmsim.core;

import dev.pmsim.content.Intent;

/** Decides whether an install may go on, as a store's verifier does. */
@FunctionalInterface
public interface PackageVerifier {
  /** A verifier's answer. */
  enum Verdict {
    ALLOW,
    REJECT,
    /** Leaves it to {@link PackageManager#verifyPendingInstall} or to the time-out. */
    NO_ANSWER
  }

  /** The install that waits. */
  interface Request {
    int verificationId();

    String packageName();

    long versionCode();

    /** The PACKAGE_NEEDS_VERIFICATION broadcast. */
    Intent intent();
  }

  /** Called on the package manager's thread. */
  Verdict verify(Request request);
}
