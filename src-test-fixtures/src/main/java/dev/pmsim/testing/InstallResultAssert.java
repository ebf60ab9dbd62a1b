package dev.pmsim.testing;

import dev.pmsim.core.InstallResult;
import dev.pmsim.platform.InstallCode;

/** Assertions on how an install ended. */
public final class InstallResultAssert extends KitAssert<InstallResultAssert, InstallResult> {
  InstallResultAssert(InstallResult actual) {
    super(actual, InstallResultAssert.class);
  }

  /** Passes if the package was installed. */
  public InstallResultAssert succeeded() {
    return check(subject().succeeded(), () -> expected("succeed"));
  }

  /** Passes if the install failed with any code. */
  public InstallResultAssert failed() {
    return check(!subject().succeeded(), () -> expected("fail"));
  }

  /** Passes if the install failed with this code. */
  public InstallResultAssert failedWith(InstallCode code) {
    return check(
        !subject().succeeded() && actual.code() == code, () -> expected("fail with " + code));
  }

  /** Passes if the device's message has this text in it. */
  public InstallResultAssert hasMessageContaining(String text) {
    return check(subject().message().contains(text), () -> expected("say \"" + text + "\""));
  }

  private String expected(String outcome) {
    String install = "the install" + actual.packageName().map(name -> " of " + name).orElse("");
    String start = "Expected " + install + " to " + outcome + ", but it ";
    if (actual.succeeded()) {
      return start + "succeeded";
    }
    String message = actual.message().isEmpty() ? "" : ": " + actual.message();
    return start
        + "failed with "
        + actual.code()
        + message
        + Messages.indented(actual.explanation());
  }
}
