package dev.pmsim.core.internal.check;

import dev.pmsim.core.Explanation;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.platform.InstallCode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@link InstallResult} of an install or a scan. */
record Outcome(
    InstallCode code,
    @Nullable String name,
    String message,
    PackageManagerException.@Nullable Conflict conflict,
    Explanation explanation)
    implements InstallResult {

  @Override
  public Optional<String> packageName() {
    return Optional.ofNullable(name);
  }

  @Override
  public Optional<String> conflictingPermission() {
    return conflict == null ? Optional.empty() : Optional.of(conflict.permission());
  }

  @Override
  public Optional<String> conflictingPackage() {
    return conflict == null ? Optional.empty() : Optional.of(conflict.owner());
  }

  @Override
  public String toString() {
    return message.isEmpty() ? code.name() : code + ": " + PlainText.of(message);
  }
}
