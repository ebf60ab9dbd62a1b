package dev.pmsim.core.internal.check;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import org.jspecify.annotations.Nullable;

/** A refusal: Android's code and message, and the reason that a device keeps to itself. */
public final class PackageManagerException extends Exception {
  private static final long serialVersionUID = 1L;

  /** A permission, and the other package that owns it. */
  public record Conflict(String permission, String owner) {}

  private final InstallCode code;
  private final String message;
  private final transient Reason reason;
  private final transient @Nullable Conflict conflict;

  /** Makes a refusal; the message is empty where Android has none. */
  public PackageManagerException(InstallCode code, String message, Reason reason) {
    this(code, message, reason, null);
  }

  public PackageManagerException(
      InstallCode code, String message, Reason reason, @Nullable Conflict conflict) {
    super(message, null, false, /* writableStackTrace= */ false);
    this.code = code;
    this.message = message;
    this.reason = reason;
    this.conflict = conflict;
  }

  public static PackageManagerException from(PackageParserException e) {
    StringBuilder message = new StringBuilder(e.getMessage());
    // Android prints an exception's message, then those of its causes.
    for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
      if (cause.getMessage() != null && message.indexOf(cause.getMessage()) < 0) {
        message.append(": ").append(cause.getMessage());
      }
    }
    return new PackageManagerException(e.code(), message.toString(), e.reason());
  }

  /** A file operation or installd command failed. Android blames space for any of them. */
  public static PackageManagerException storage(String what, Exception cause) {
    return new PackageManagerException(
        INSTALL_FAILED_INSUFFICIENT_STORAGE,
        what + ": " + cause.getMessage(),
        Reason.of("could not write to the device")
            .with("cause", cause.getMessage())
            .advise("Free some space, check that installd is running, and try again."));
  }

  /** Returns this refusal as an outer step reports it, with Android's ": " between the two. */
  public PackageManagerException prefixed(String context) {
    return withMessage(message.isEmpty() ? context : context + ": " + message);
  }

  public PackageManagerException withMessage(String other) {
    return new PackageManagerException(code, other, reason, conflict);
  }

  public InstallCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return message;
  }

  public Reason reason() {
    return reason;
  }

  public @Nullable Conflict conflict() {
    return conflict;
  }
}
