package dev.pmsim.parser;

import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A package that a device would refuse: Android's code and message, and the reason behind them. */
public final class PackageParserException extends Exception {
  private static final long serialVersionUID = 1L;

  private final InstallCode code;
  private final String androidMessage;
  private final int line;
  private final transient @Nullable Reason reason;

  /** A failure that belongs to no line of the manifest. */
  public PackageParserException(InstallCode code, String message, Reason reason) {
    this(code, message, reason, 0, null);
  }

  /** A failure that belongs to no line of the manifest, with the error that led to it. */
  public PackageParserException(
      InstallCode code, String message, Reason reason, @Nullable Throwable cause) {
    this(code, message, reason, 0, cause);
  }

  /** A failure at a line of the manifest, counted from 1; 0 if there is none. */
  public PackageParserException(
      InstallCode code, String message, Reason reason, int line, @Nullable Throwable cause) {
    super(message, cause);
    this.code = code;
    this.androidMessage = message;
    this.reason = reason;
    this.line = line;
  }

  public InstallCode code() {
    return code;
  }

  /** The message in Android's words, as that level's {@code pm} or log would show it. */
  @Override
  public String getMessage() {
    return androidMessage;
  }

  /** The line of AndroidManifest.xml at which parsing stopped, if it stopped in the manifest. */
  public OptionalInt line() {
    return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
  }

  /** What the failing check compared, at which levels it holds, and what to do about it. */
  public Reason reason() {
    return reason != null ? reason : Reason.of(androidMessage); // Serialization drops the reason.
  }
}
