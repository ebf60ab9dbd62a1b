package dev.pmsim.cli.internal.host.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** A command cannot go on. The message is for the user, who is shown no stack trace. */
public final class CommandFailure extends RuntimeException {
  /** The status of a command that ran and failed. */
  public static final int FAILED = 1;

  /** The status of a command that could not start: bad arguments, or no device. */
  public static final int CANNOT_RUN = 2;

  /** What a shell reports of a process that wrote to a closed pipe. */
  public static final int BROKEN_PIPE = 141;

  private static final long serialVersionUID = 1;

  private final int status;

  private CommandFailure(int status, String message) {
    super(message);
    this.status = status;
  }

  public static CommandFailure failed(String message) {
    return new CommandFailure(FAILED, message);
  }

  public static CommandFailure usage(String message) {
    return new CommandFailure(CANNOT_RUN, message);
  }

  /** Tells the user what ended a command, and returns the exit status for it. */
  public static int report(Throwable problem, Console console) {
    if (problem instanceof Console.Gone) {
      return BROKEN_PIPE;
    }
    try {
      console.warn(describe(problem));
    } catch (Console.Gone gone) {
      return BROKEN_PIPE;
    }
    return problem instanceof CommandFailure failure ? failure.status : FAILED;
  }

  /** One line that names the cause. Java's own messages for file errors are often only a path. */
  public static String describe(Throwable problem) {
    if (problem instanceof UncheckedIOException unchecked) {
      return describe(requireNonNull(unchecked.getCause()));
    }
    String message = problem.getMessage();
    if (problem instanceof NoSuchFileException) {
      return message + ": No such file or directory";
    } else if (problem instanceof AccessDeniedException) {
      return message + ": Permission denied";
    } else if (problem instanceof FileAlreadyExistsException) {
      return message + ": File exists";
    } else if (problem instanceof NotDirectoryException) {
      return message + ": Not a directory";
    } else if (problem instanceof OutOfMemoryError) {
      return "out of memory; give the JVM more, as with PMSIM_JAVA_OPTS=-Xmx1g";
    } else if (message != null && isRefusal(problem)) {
      return message;
    }
    StackTraceElement[] stack = problem.getStackTrace();
    return "internal error: " + problem + (stack.length == 0 ? "" : " in " + stack[0]);
  }

  /** These are how the device's API says no. */
  private static boolean isRefusal(Throwable problem) {
    return problem instanceof CommandFailure
        || problem instanceof IOException
        || problem instanceof IllegalArgumentException
        || problem instanceof SecurityException
        || problem instanceof UnsupportedOperationException;
  }
}
