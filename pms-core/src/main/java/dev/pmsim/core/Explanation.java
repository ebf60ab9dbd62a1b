package dev.pmsim.core;

import dev.pmsim.platform.Reason;
import java.util.List;
import java.util.Optional;

/** Why an operation ended as it did. {@code toString()} puts it in words. */
public interface Explanation {
  /** The checks that ran and passed, in order, such as {@code signer} or {@code downgrade}. */
  List<String> passedChecks();

  /** The check that refused, if one did. */
  Optional<String> failedCheck();

  /** That check's own account of it. */
  Optional<Reason> reason();
}
