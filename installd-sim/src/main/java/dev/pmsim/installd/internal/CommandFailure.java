package dev.pmsim.installd.internal;

import dev.pmsim.fs.DeviceFileException;

/** A command did not succeed. Only the status goes on the wire; the message is for the log. */
final class CommandFailure extends Exception {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final boolean aborts;

  private CommandFailure(String reason, int status, boolean aborts) {
    super(reason);
    this.status = status;
    this.aborts = aborts;
  }

  CommandFailure(String reason) {
    this(reason, -1, false);
  }

  /** For the commands that answer with a negated errno. */
  static CommandFailure withErrno(DeviceFileException cause) {
    return new CommandFailure(String.valueOf(cause.getMessage()), -cause.errno().number(), false);
  }

  /** For what makes the real daemon abort: the client gets no reply. */
  static CommandFailure abort(String reason) {
    return new CommandFailure(reason, -1, true);
  }

  int status() {
    return status;
  }

  boolean aborts() {
    return aborts;
  }
}
