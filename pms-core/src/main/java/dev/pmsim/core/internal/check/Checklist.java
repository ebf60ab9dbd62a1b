package dev.pmsim.core.internal.check;

import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;

import dev.pmsim.core.Explanation;
import dev.pmsim.core.InstallResult;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the checks of one operation and remembers them, for its {@link Explanation}. */
public final class Checklist {
  /** A step that can refuse, like a check, but also produces something. */
  public interface Step<R> {
    R run() throws PackageManagerException, PackageParserException;
  }

  private final Platform platform;
  private final Set<String> passed = new LinkedHashSet<>();
  private @Nullable String running;
  private @Nullable String packageName;

  public Checklist(Platform platform) {
    this.platform = platform;
  }

  /** Notes which package is being checked, once that is known. */
  public void about(String name) {
    packageName = name;
  }

  /** Runs, in order, the checks that this level has. The first failure wins. */
  public <T> void run(List<Check<T>> checks, T subject) throws PackageManagerException {
    for (Check<T> check : checks) {
      if (check.existsOn(platform)) {
        begin(check.name());
        check.check(subject);
        end();
      }
    }
  }

  public <R> R step(String name, Step<R> step) throws PackageManagerException {
    begin(name);
    try {
      R result = step.run();
      end();
      return result;
    } catch (PackageParserException e) {
      throw PackageManagerException.from(e);
    }
  }

  /** Starts a check that cannot be one call; {@link #end} says that it passed. */
  public void begin(String name) {
    running = name;
  }

  public void end() {
    if (running != null) {
      passed.add(running);
      running = null;
    }
  }

  public InstallResult succeeded(String name) {
    return new Outcome(INSTALL_SUCCEEDED, name, "", null, Account.success(List.copyOf(passed)));
  }

  public InstallResult failed(PackageManagerException failure) {
    String check = running == null ? "files" : running;
    List<String> before = new ArrayList<>(passed);
    before.remove(check);
    return new Outcome(
        failure.code(),
        packageName,
        failure.getMessage(),
        failure.conflict(),
        Account.failure(before, check, failure.reason()));
  }
}
