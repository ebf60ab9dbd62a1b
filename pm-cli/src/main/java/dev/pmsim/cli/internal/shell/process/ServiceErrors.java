package dev.pmsim.cli.internal.shell.process;

import static dev.pmsim.platform.internal.Rule.SHELL_EXCEPTION_NAMES_COMMAND;

import dev.pmsim.fs.PowerCut;

/** Prints an exception as a system service does when its shell command throws one. */
public final class ServiceErrors {
  /** What {@code cmd} exits with when a service returns -1. */
  public static final int STATUS = 255;

  private static final String SHELL_PACKAGE = "dev.pmsim.cli.internal.shell.";
  private static final int MAX_FRAMES = 12;

  private ServiceErrors() {}

  /** Passes on what belongs to the simulator, and which no code on a device could catch. */
  public static void rethrowUnlessAndroids(RuntimeException e) {
    if (e instanceof Signal
        || e instanceof NotSimulated
        || e instanceof PowerCut
        || e instanceof UnsupportedOperationException) {
      throw e;
    }
  }

  public static int report(Invocation call, String command, RuntimeException e) {
    rethrowUnlessAndroids(e);
    Output err = call.err();
    if (call.has(SHELL_EXCEPTION_NAMES_COMMAND)) {
      err.line("");
      err.line("Exception occurred while executing '" + command + "':");
    } else if (e instanceof SecurityException) {
      err.line("Security exception: " + e.getMessage());
      err.line("");
    } else {
      err.line("");
      err.line("Exception occurred while executing:");
    }
    printTrace(err, e);
    return STATUS;
  }

  /** The frames are pmsim's own, down to the command. */
  public static void printTrace(Output err, RuntimeException e) {
    err.line(e.toString());
    StackTraceElement[] frames = e.getStackTrace();
    for (int i = 0; i < Math.min(frames.length, MAX_FRAMES); i++) {
      err.line("\tat " + frames[i]);
      if (frames[i].getClassName().startsWith(SHELL_PACKAGE)) {
        break;
      }
    }
    if (e.getCause() != null) {
      err.line("Caused by: " + e.getCause());
    }
  }

  /** An old tool's uncaught exception: it is logged, and the process kills itself in silence. */
  public static int die(Invocation call, RuntimeException e) {
    rethrowUnlessAndroids(e);
    call.device().context().log().print('E', "AndroidRuntime", "FATAL EXCEPTION: main: " + e);
    call.login().observer().gaveUp(e.toString());
    return Signal.KILLED;
  }
}
