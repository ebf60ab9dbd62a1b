package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.host.apk.ApkSet;
import dev.pmsim.cli.internal.host.apk.DeviceTraits;
import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.apk.SplitArchive;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.core.InstallResult;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code install}: APKs of the host, by adb's way in or by a store's. */
final class InstallCommand implements DeviceCommand {
  private final List<String> paths = new ArrayList<>();
  private final List<String> pmFlags = new ArrayList<>();
  private @Nullable String store;
  private @Nullable Boolean streaming;

  InstallCommand(List<String> arguments) {
    List<String> pmWords = new ArrayList<>(List.of("install"));
    List<String> literal = new ArrayList<>();
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      switch (word) {
        case "--" -> rest.forEachRemaining(literal::add);
        case "--streaming" -> streaming = true;
        case "--no-streaming" -> streaming = false;
        case "--no-incremental", "--no-fastdeploy" -> {}
        case "--store" -> store = rest.hasNext() ? rest.next() : "";
        default -> {
          if (word.startsWith("--store=")) {
            store = word.substring("--store=".length());
          } else {
            pmWords.add(word);
          }
        }
      }
    }
    separate(pmWords);
    paths.addAll(literal);
    if (paths.isEmpty()) {
      throw CommandFailure.usage("install needs an APK; see 'pmsim install --help'");
    }
    if (store != null && (store.isEmpty() || !pmFlags.isEmpty() || streaming != null)) {
      throw CommandFailure.usage("--store takes the store's package name, and no other flag");
    }
  }

  @Override
  public int run(Session session) throws IOException {
    try (ApkSet set = ApkSet.open(HostApk.named(paths, session.console()))) {
      List<HostApk> apks = set.select(DeviceTraits.of(session.device()));
      if (apks.size() > 1 && !session.device().platform().has(Rule.SPLITS)) {
        throw CommandFailure.failed(
            "a device of API "
                + session.device().apiLevel()
                + " takes one APK at a time; split APKs need API "
                + Rule.SPLITS.levels().first());
      }
      boolean installed =
          store == null
              ? new AdbInstall(session, pmFlags).install(apks, streaming)
              : StoreInstall.install(session, store, apks);
      if (!installed) {
        sayWhy(session, apks);
      } else if (set instanceof SplitArchive archive) {
        for (String obb : archive.obbNames()) {
          session.console().warn(obb + " is an expansion file, and was not copied to the device");
        }
      }
      return installed ? 0 : CommandFailure.FAILED;
    }
  }

  /** pm knows which of its flags take a value. Unlike pm, adb also takes flags after a file. */
  private void separate(List<String> pmWords) {
    List<String> rest = new ArrayList<>(pmWords);
    for (List<Integer> found = DeviceShell.apkArguments(rest);
        !found.isEmpty();
        found = DeviceShell.apkArguments(rest)) {
      paths.add(rest.remove((int) found.get(0)));
    }
    pmFlags.addAll(rest.subList(1, rest.size()));
  }

  /** One line, since a device's message often names a staging file and no cause. */
  private void sayWhy(Session session, List<HostApk> apks) {
    InstallResult result = session.commentary().latestInstall();
    if (result != null && session.has(GlobalOption.EXPLAIN)) {
      return;
    }
    for (HostApk apk : apks) {
      try {
        apk.lite();
      } catch (PackageParserException unreadable) {
        session.console().warn(apk.origin() + ": " + unreadable.reason().summary());
        return;
      }
    }
    if (result != null && result.explanation().reason().isPresent()) {
      String summary = result.explanation().reason().get().summary();
      session.console().warn(String.join(" ", paths) + ": " + summary + " (--explain says more)");
    }
  }
}
