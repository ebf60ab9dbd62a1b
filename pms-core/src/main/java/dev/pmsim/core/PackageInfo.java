package dev.pmsim.core;

import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.signing.SigningDetails;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A package as one user has it at the time of the query. Immutable, and compared by identity. */
public interface PackageInfo {
  String packageName();

  long versionCode();

  Optional<String> versionName();

  Optional<String> sharedUserId();

  Instant firstInstallTime();

  Instant lastUpdateTime();

  /** From API 30 it is empty unless the installer is itself installed. */
  Optional<String> installerPackageName();

  SigningDetails signingDetails();

  /** The names of the installed splits, sorted. */
  List<String> splitNames();

  /** In manifest order, with those that the level implies. */
  List<String> requestedPermissions();

  /** What the package's uid holds, sorted. */
  Set<String> grantedPermissions();

  List<Integer> gids();

  ApplicationInfo applicationInfo();

  /** Everything in the manifest. Empty if only the package's record and data are left. */
  Optional<ParsedPackage> manifest();
}
