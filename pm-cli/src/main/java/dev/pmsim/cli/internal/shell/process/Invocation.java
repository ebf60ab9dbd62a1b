package dev.pmsim.cli.internal.shell.process;

import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * One run of one command.
 *
 * @param arguments those after the command's name
 * @param directory the working directory
 */
public record Invocation(
    Login login, List<String> arguments, String directory, InputStream in, Output out, Output err) {
  /** How long a waiting command takes to notice that its reader has gone. */
  public static final long POLL_MILLIS = 100;

  public SimulatedDevice device() {
    return login.device();
  }

  public Platform platform() {
    return device().platform();
  }

  public boolean has(Rule rule) {
    return login.has(rule);
  }

  public ShellFiles files() {
    return new ShellFiles(login, directory);
  }

  /** The same run, for a subcommand that takes the arguments after the first. */
  public Invocation shifted() {
    return with(arguments.subList(1, arguments.size()));
  }

  public Invocation with(List<String> otherArguments) {
    return new Invocation(login, otherArguments, directory, in, out, err);
  }

  /** Prints a line on stderr, and returns the usual status of a failure. */
  public int fail(String message) {
    err.line(message);
    return 1;
  }

  /** Waits for a result, unless the command is ended first. */
  public <T> T await(Future<T> result) {
    while (true) {
      try {
        return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillWaiting) {
        out.flush();
      } catch (InterruptedException e) {
        throw Signal.interrupted();
      } catch (ExecutionException e) {
        throw new IllegalStateException(e.getCause());
      }
    }
  }
}
