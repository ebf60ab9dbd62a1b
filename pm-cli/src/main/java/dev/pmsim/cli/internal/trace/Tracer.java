package dev.pmsim.cli.internal.trace;

import static java.util.Objects.requireNonNull;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.io.Invocation;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs a command line again in a woven copy of pmsim, and reports the calls that it made. */
public final class Tracer {
  private Tracer() {}

  /** Whether this class is the woven copy, in which the command simply runs. */
  public static boolean hasWoven(Class<?> type) {
    return type.getClassLoader() instanceof WeavingLoader;
  }

  /**
   * Returns the command's exit status.
   *
   * @param entry has a static {@code run} that takes the other three parameters
   */
  public static int run(
      Class<?> entry, List<String> arguments, Map<String, String> environment, Console console)
      throws IOException {
    Invocation invocation = Invocation.parse(arguments);
    String fileName = invocation.value(GlobalOption.TRACE_OUT);
    Path file = fileName == null ? null : console.path(fileName);
    if (file != null) {
      requireWritable(file);
    }
    WeavingLoader loader = new WeavingLoader();
    int status = runIn(loader, entry, arguments, environment, console);
    List<Call> calls = loader.recorder().stop();
    if (calls.isEmpty()) {
      // The command could not start, and has said why.
      return status;
    }
    if (file != null) {
      Files.writeString(file, ChromeTrace.of(calls));
    }
    if (invocation.has(GlobalOption.TRACE)) {
      console.printErr(TraceText.of(calls, console.errStyle()));
    }
    return status;
  }

  /** An install cannot be repeated for its trace's sake, so a bad name is refused beforehand. */
  private static void requireWritable(Path file) {
    Path directory = file.toAbsolutePath().getParent();
    String problem = null;
    if (directory == null || Files.isDirectory(file)) {
      problem = "Is a directory";
    } else if (!Files.isDirectory(directory)) {
      problem = "No such directory";
    } else if (!Files.isWritable(Files.exists(file) ? file : directory)) {
      problem = "Permission denied";
    }
    if (problem != null) {
      throw CommandFailure.usage("cannot write the trace to " + file + ": " + problem);
    }
  }

  private static int runIn(
      WeavingLoader loader,
      Class<?> entry,
      List<String> arguments,
      Map<String, String> environment,
      Console console) {
    try {
      loader.weaveAll();
      return (int)
          loader
              .loadClass(entry.getName())
              .getMethod("run", List.class, Map.class, Console.class)
              .invoke(null, arguments, environment, console);
    } catch (InvocationTargetException e) {
      return CommandFailure.report(requireNonNull(e.getCause()), console);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot trace", e);
    }
  }
}
