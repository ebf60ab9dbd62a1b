package dev.pmsim.core.internal.installer;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** installd refused a request, or could not be reached. */
public final class InstallerException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String request;
  private final @Nullable String reply;

  InstallerException(String request, String reply) {
    super("installd answered " + reply + " to \"" + request + "\"");
    this.request = request;
    this.reply = reply;
  }

  InstallerException(String request, IOException cause) {
    super("installd did not answer \"" + request + "\": " + cause.getMessage(), cause);
    this.request = request;
    this.reply = null;
  }

  public String request() {
    return request;
  }

  /** Null if there was none; the request may then have had its effect or not. */
  public @Nullable String reply() {
    return reply;
  }
}
