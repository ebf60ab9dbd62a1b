package dev.pmsim.core.internal.delete;

import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.Explanation;
import dev.pmsim.core.internal.check.Account;
import dev.pmsim.platform.Reason;
import java.util.List;

/** The {@link DeleteResult} of an uninstall. */
record Deletion(DeleteResult.Code code, Explanation explanation) implements DeleteResult {
  static Deletion succeeded(List<String> passed) {
    return new Deletion(Code.DELETE_SUCCEEDED, Account.success(passed));
  }

  static Deletion failed(Code code, List<String> passed, String check, Reason reason) {
    return new Deletion(code, Account.failure(passed, check, reason));
  }

  @Override
  public String toString() {
    return code.name();
  }
}
