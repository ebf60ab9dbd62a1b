package dev.pmsim.core.internal.install;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PACKAGE_CHANGED;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.util.HexFormat;

/** The manifest must be the one that the installer showed to the user. */
final class ManifestDigestCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "manifest digest";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    String expected = candidate.options().manifestDigest().orElse(null);
    if (expected == null) {
      return;
    }
    String found;
    try (ApkFile apk =
        ApkFile.open(candidate.device().files().contentOf(candidate.pkg().baseApk()))) {
      found = HexFormat.of().formatHex(apk.manifestDigest());
    } catch (IOException e) {
      throw PackageManagerException.storage("Failed to read the manifest", e);
    }
    if (!found.equalsIgnoreCase(expected)) {
      throw new PackageManagerException(
          INSTALL_FAILED_PACKAGE_CHANGED,
          "Manifest digest changed",
          Reason.of("has changed since it was confirmed")
              .with("confirmed manifest", expected)
              .with("installed manifest", found)
              .advise("Start the install again."));
    }
  }
}
