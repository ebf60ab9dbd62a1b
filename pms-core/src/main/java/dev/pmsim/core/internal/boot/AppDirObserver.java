package dev.pmsim.core.internal.boot;

import static dev.pmsim.platform.internal.Rule.OBSERVER_IGNORES_INSTALLED_NAMES;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.os.Handler;
import dev.pmsim.core.internal.permission.PermissionGranter;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.FoundCode;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.scan.PackageLoader;
import dev.pmsim.core.internal.scan.PackageScanner;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileEvent;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Installs an APK that appears in a scan directory, and unloads one that goes. */
public final class AppDirObserver implements AutoCloseable {
  private final DeviceContext device;
  private final StateStore store;
  private final PackageBroadcasts broadcasts;
  private final List<FileStore.Watch> watches = new ArrayList<>();

  public AppDirObserver(DeviceContext device, StateStore store, PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.broadcasts = broadcasts;
  }

  /** Starts watching; events are dealt with on the handler's thread. */
  public void watch(List<ScanDirectory> directories, Handler handler) throws IOException {
    for (ScanDirectory directory : directories) {
      if (device.files().isDirectory(directory.path())) {
        watches.add(
            device
                .files()
                .watch(
                    directory.path(),
                    event -> {
                      if (isOfInterest(event.name())) {
                        handler.post(() -> onEvent(directory, event));
                      }
                    }));
      }
    }
  }

  @Override
  public void close() {
    watches.forEach(FileStore.Watch::close);
  }

  private boolean isOfInterest(String name) {
    return name.endsWith(".apk")
        && !(device.has(OBSERVER_IGNORES_INSTALLED_NAMES) && name.matches(".*-\\d+\\.apk"));
  }

  private void onEvent(ScanDirectory directory, FileEvent event) {
    String path = DevicePaths.child(directory.path(), event.name());
    PackageSetting removed;
    PackageSetting added;
    try (Transaction transaction = store.begin()) {
      PackageState state = transaction.state();
      removed = loadedFrom(state, path);
      if (removed != null) {
        new PackageLoader(device, state).removePackageLI(removed.name());
      }
      boolean arrived =
          event.kind() == FileEvent.Kind.CLOSE_WRITE || event.kind() == FileEvent.Kind.MOVED_TO;
      added = arrived && device.files().isFile(path) ? scan(transaction, directory, path) : null;
      if (added != null) {
        new PermissionGranter(device, state).update(added.name(), added.appId());
      }
      transaction.commit();
    } catch (IOException e) {
      device.log().warn("Could not take note of " + path + ": " + e.getMessage());
      return;
    }
    if (removed != null) {
      broadcasts.codeWent(removed);
    }
    if (added != null) {
      broadcasts.added(added, store.current().usersOf(added));
    }
  }

  private @Nullable PackageSetting scan(
      Transaction transaction, ScanDirectory directory, String path) throws IOException {
    try {
      Checklist checklist = new Checklist(device.platform());
      Candidate candidate =
          new FoundCode(device, transaction.state(), Occasion.OBSERVED)
              .read(path, directory.placement(), checklist);
      return new PackageScanner(device, transaction).scanPackageLI(candidate, checklist);
    } catch (PackageManagerException e) {
      device.log().warn("Failed to scan " + path + ": " + e.code() + ": " + e.getMessage());
      return null;
    }
  }

  private static @Nullable PackageSetting loadedFrom(PackageState state, String path) {
    for (LoadedPackage pkg : state.loaded.values()) {
      if (pkg.baseApk().equals(path)) {
        return state.settings.require(pkg.name());
      }
    }
    return null;
  }
}
