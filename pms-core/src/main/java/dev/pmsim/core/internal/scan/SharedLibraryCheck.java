package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_SHARED_LIBRARY;
import static dev.pmsim.platform.internal.Rule.LIBRARIES_UNCHECKED_AT_BOOT;
import static dev.pmsim.platform.internal.Rule.NATIVE_LIBRARY_REQUIRED;
import static dev.pmsim.platform.internal.Rule.SYSTEM_APPS_PROVIDE_LIBRARIES;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.VersionedLibrary;
import dev.pmsim.platform.Reason;
import dev.pmsim.signing.SigningDetails;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every library that a package requires must be on the device. */
final class SharedLibraryCheck implements Check<Candidate> {
  private static final int S = 31;

  @Override
  public String name() {
    return "shared libraries";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    // The image may list an app before the one whose library it uses.
    boolean provided =
        candidate.placement().inImage() && candidate.has(SYSTEM_APPS_PROVIDE_LIBRARIES);
    if (!candidate.occasion().bringsCode()
        && (provided || candidate.has(LIBRARIES_UNCHECKED_AT_BOOT))) {
      return;
    }
    ParsedPackage manifest = candidate.manifest();
    requireAll(candidate, "shared", manifest.usesLibraries());
    requireAll(
        candidate, "static shared", manifest.usesStaticLibraries(), ParsedPackage::staticLibrary);
    if (candidate.has(NATIVE_LIBRARY_REQUIRED) && manifest.targetSdkVersion() >= S) {
      requireAll(candidate, "native shared", manifest.usesNativeLibraries());
    }
    requireAll(candidate, "sdk", manifest.usesSdkLibraries(), ParsedPackage::sdkLibrary);
  }

  private static void requireAll(Candidate candidate, String kind, List<String> names)
      throws PackageManagerException {
    for (String name : names) {
      if (!candidate.state().libraries.contains(name)) {
        throw missing(candidate, kind, name);
      }
    }
  }

  private static void requireAll(
      Candidate candidate,
      String kind,
      List<VersionedLibrary> wanted,
      Function<ParsedPackage, @Nullable VersionedLibrary> offerOf)
      throws PackageManagerException {
    for (VersionedLibrary library : wanted) {
      SigningDetails provider = null;
      for (LoadedPackage pkg : candidate.state().loaded.values()) {
        VersionedLibrary offer = offerOf.apply(pkg.manifest());
        if (offer != null
            && offer.name().equals(library.name())
            && offer.version() == library.version()) {
          provider = candidate.state().settings.require(pkg.name()).signing();
        }
      }
      if (provider == null) {
        throw missing(candidate, kind, library.name());
      }
      if (!provider.signatures().stream()
          .allMatch(signer -> library.certDigests().contains(signer.sha256()))) {
        throw new PackageManagerException(
            INSTALL_FAILED_MISSING_SHARED_LIBRARY,
            "Package "
                + candidate.name()
                + " requires differently signed "
                + kind
                + " library; failing!",
            Reason.of("needs library " + library.name() + " from another signer")
                .with("wanted", String.join(", ", library.certDigests()))
                .with("installed", Signers.describe(provider))
                .advise("Correct android:certDigest, or install the library that it names."));
      }
    }
  }

  private static PackageManagerException missing(Candidate candidate, String kind, String library) {
    return new PackageManagerException(
        INSTALL_FAILED_MISSING_SHARED_LIBRARY,
        "Package "
            + candidate.name()
            + " requires unavailable "
            + kind
            + " library "
            + library
            + "; failing!",
        Reason.of("needs library " + library)
            .with(
                "the device has",
                String.join(", ", new TreeSet<>(candidate.state().libraries.keys())))
            .advise(
                "Mark it android:required=\"false\", or add it to the device in /system/etc/permissions."));
  }
}
