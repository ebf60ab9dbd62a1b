package dev.pmsim.cli.internal.host.check;

import static java.util.Objects.requireNonNull;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.core.DeviceCache;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.parser.internal.ApkLite;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Runs the trials, on as many levels at once as there are processors. */
public final class Checker {
  private final DeviceCache cache = DeviceCache.create();
  private final List<String> abis;
  private final boolean allowTest;
  private final Console console;

  public Checker(List<String> abis, boolean allowTest, Console console) {
    this.abis = abis;
    this.allowTest = allowTest;
    this.console = console;
  }

  /**
   * Checks each app among the files.
   *
   * @param oldFiles the version to update; none for a first install
   * @param levels none for each app's own range
   */
  public List<AppVerdicts> check(
      List<HostApk> files, List<HostApk> oldFiles, NavigableSet<Integer> levels)
      throws IOException {
    List<AppVerdicts> all = new ArrayList<>();
    try (App old = oldFiles.isEmpty() ? null : App.open(oldFiles)) {
      for (List<HostApk> group : App.group(files)) {
        try (App app = App.open(group)) {
          all.add(check(app, old, levels.isEmpty() ? app.defaultLevels() : levels));
        }
      }
    }
    return all;
  }

  private AppVerdicts check(App app, @Nullable App old, NavigableSet<Integer> levels)
      throws IOException {
    if (old != null) {
      requireSamePackage(app, old);
    }
    List<Verdict> verdicts = onEachLevel(app, old, levels);
    if (old != null && verdicts.stream().allMatch(verdict -> verdict.oldRefused() != null)) {
      Verdict.Refusal why = requireNonNull(verdicts.get(verdicts.size() - 1).oldRefused());
      throw CommandFailure.usage(
          old.name() + " installs on none of these levels: " + why.reason().summary());
    }
    return new AppVerdicts(Version.of(app), old == null ? null : Version.of(old), fold(verdicts));
  }

  private static void requireSamePackage(App app, App old) {
    ApkLite now = app.head();
    ApkLite before = old.head();
    if (now != null && before != null && !now.packageName().equals(before.packageName())) {
      throw CommandFailure.usage(
          String.format(
              "%s is %s, so it is no update of %s, which is %s",
              app.name(), now.packageName(), old.name(), before.packageName()));
    }
  }

  private List<Verdict> onEachLevel(App app, @Nullable App old, NavigableSet<Integer> levels)
      throws IOException {
    // Each device holds a copy or two of the APK in memory.
    long room = Runtime.getRuntime().maxMemory() / (4 * (sizeOf(app) + sizeOf(old)) + 1);
    int width = (int) Math.max(1, Math.min(room, Runtime.getRuntime().availableProcessors()));
    ExecutorService threads = Executors.newFixedThreadPool(width);
    try {
      List<Future<Verdict>> trials = new ArrayList<>();
      for (int level : levels) {
        DeviceConfig config = DeviceConfig.api(level).withAbis(abis).withSeed(0).withCache(cache);
        trials.add(threads.submit(() -> Trial.run(config, app, old, allowTest)));
      }
      List<Verdict> verdicts = new ArrayList<>();
      for (Future<Verdict> trial : trials) {
        console.progress("checking level " + (verdicts.size() + 1) + " of " + trials.size());
        verdicts.add(trial.get());
      }
      console.progress("");
      return verdicts;
    } catch (ExecutionException e) {
      throw new IOException(CommandFailure.describe(requireNonNull(e.getCause())), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      threads.shutdownNow();
    }
  }

  private static long sizeOf(@Nullable App app) throws IOException {
    long size = 0;
    for (HostApk file : app == null ? List.<HostApk>of() : app.files()) {
      size += Files.size(file.file());
    }
    return size;
  }

  private static List<Verdict> fold(List<Verdict> verdicts) {
    List<Verdict> folded = new ArrayList<>();
    for (Verdict next : verdicts) {
      int last = folded.size() - 1;
      if (last >= 0 && folded.get(last).continuesWith(next)) {
        folded.set(last, folded.get(last).through(next));
      } else {
        folded.add(next);
      }
    }
    return folded;
  }
}
