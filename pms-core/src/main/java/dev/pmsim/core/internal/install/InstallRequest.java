package dev.pmsim.core.internal.install;

import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.code.InstallArgs;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.platform.internal.Platform;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One install on its way through the handler. Only the handler's thread touches it. */
final class InstallRequest {
  /** Where the APKs come from. */
  sealed interface Origin {}

  /** Files of the host, which are copied to the device. */
  record HostFiles(List<Path> files) implements Origin {}

  /** A file on the device, which is copied and left where it is. */
  record DeviceFile(String path) implements Origin {}

  /** A session's staging directory, which the install takes over. */
  record Stage(int sessionId, String directory) implements Origin {}

  final Caller caller;
  final Origin origin;
  final InstallOptions options;
  final Checklist checklist;

  private final InstallObserver observer;
  private @Nullable InstallArgs args;

  InstallRequest(
      Platform platform,
      Caller caller,
      Origin origin,
      InstallOptions options,
      InstallObserver observer) {
    this.caller = caller;
    this.origin = origin;
    this.options = options;
    this.observer = observer;
    this.checklist = new Checklist(platform);
  }

  /** Takes charge of a temporary copy, in place of any earlier one. */
  void own(InstallArgs copy) {
    cleanUp();
    args = copy;
  }

  void cleanUp() {
    if (args != null) {
      args.cleanUp();
    }
  }

  void report(InstallResult result) {
    observer.packageInstalled(result);
  }
}
