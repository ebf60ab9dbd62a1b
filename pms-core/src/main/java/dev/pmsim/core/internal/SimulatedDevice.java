package dev.pmsim.core.internal;

import dev.pmsim.content.Intent;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.Subscription;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.resolve.ComponentResolver;
import dev.pmsim.core.internal.resolve.Miss;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.installd.internal.InstalldListener;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.util.List;

/** What every {@link Device} also shows to pmsim's own ways in. Not for users. */
public interface SimulatedDevice extends Device {
  Platform platform();

  /** The parts of the current boot. A reboot replaces them. */
  DeviceContext context();

  /** All that the package manager knows now. It never changes. */
  PackageState state();

  ComponentResolver resolver();

  /** Explains a query: the filters that came close, nearest first. */
  List<Miss> nearMisses(Caller caller, ComponentKind kind, Intent intent, QueryFlag... flags);

  /** Sends a broadcast to the caller's user, as {@code am broadcast} does. */
  Broadcast sendBroadcast(Caller caller, Intent intent);

  /** Creates a session that the next boot, if it is still open then, does not bring back. */
  int createSessionForThisBoot(Caller caller, InstallOptions options) throws IOException;

  /** Takes back every runtime permission of the caller's user. */
  void resetRuntimePermissions(Caller caller);

  /** Calls the listener for the traffic on installd's socket, on the thread that asks. */
  Subscription onInstalld(InstalldListener listener);
}
