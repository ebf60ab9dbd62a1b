package dev.pmsim.testing;

import dev.pmsim.core.DeleteResult;

/** Assertions on how an uninstall ended. */
public final class DeleteResultAssert extends KitAssert<DeleteResultAssert, DeleteResult> {
  DeleteResultAssert(DeleteResult actual) {
    super(actual, DeleteResultAssert.class);
  }

  /** Passes if the package was uninstalled. */
  public DeleteResultAssert succeeded() {
    return check(subject().succeeded(), () -> expected("succeed"));
  }

  /** Passes if the uninstall failed with any code. */
  public DeleteResultAssert failed() {
    return check(!subject().succeeded(), () -> expected("fail"));
  }

  /** Passes if the uninstall failed with this code. */
  public DeleteResultAssert failedWith(DeleteResult.Code code) {
    return check(
        !subject().succeeded() && actual.code() == code, () -> expected("fail with " + code));
  }

  private String expected(String outcome) {
    String start = "Expected the uninstall to " + outcome + ", but it ";
    return actual.succeeded()
        ? start + "succeeded"
        : start + "failed with " + actual.code() + Messages.indented(actual.explanation());
  }
}
