package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PACKAGE;
import static dev.pmsim.platform.internal.Rule.LIBRARY_NAME_IS_TAKEN;

import dev.pmsim.core.internal.check.Check;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.platform.Reason;

/** The first package of a name wins. */
public final class DuplicatePackageCheck implements Check<Candidate> {
  @Override
  public String name() {
    return "duplicate package";
  }

  @Override
  public void check(Candidate candidate) throws PackageManagerException {
    String name = candidate.name();
    LoadedPackage first = candidate.state().loaded.get(name);
    String message = "Application package " + name + " already installed.  Skipping duplicate.";
    if (first != null) {
      throw new PackageManagerException(
          INSTALL_FAILED_DUPLICATE_PACKAGE,
          name.equals(PackageState.PLATFORM_PACKAGE)
              ? "Core android package being redefined.  Skipping."
              : message,
          Reason.of("another APK of this package was scanned first")
              .with("scanned first", first.baseApk())
              .advise("Remove one of the two."));
    }
    String library = candidate.state().libraries.get(name);
    if (library != null && candidate.has(LIBRARY_NAME_IS_TAKEN)) {
      throw new PackageManagerException(
          INSTALL_FAILED_DUPLICATE_PACKAGE,
          message,
          Reason.of("a shared library has the package's name")
              .with("library", library)
              .at(LIBRARY_NAME_IS_TAKEN.levels())
              .advise("Give the package another name."));
    }
  }
}
