package dev.pmsim.core.internal.storage;

import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.boot.ContainerScanner;
import dev.pmsim.core.internal.broadcast.PackageBroadcasts;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.commit.StateStore;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.permission.PermissionGranter;
import dev.pmsim.core.internal.scan.PackageLoader;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The card as the package manager sees it: its apps come and go with it. */
public final class SdCard {
  private final DeviceContext device;
  private final StateStore store;
  private final PackageBroadcasts broadcasts;

  public SdCard(DeviceContext device, StateStore store, PackageBroadcasts broadcasts) {
    this.device = device;
    this.store = store;
    this.broadcasts = broadcasts;
  }

  public void setMounted(boolean mounted) {
    device.volumes().setCardMounted(mounted);
    updateExternalMediaStatus();
  }

  /** Brings the containers, and the apps in them, in line with whether the card is in. */
  public void updateExternalMediaStatus() {
    if (!device.has(FORWARD_LOCK) || !Containers.anyExternal(device.files())) {
      return;
    }
    boolean mounted = device.volumes().isCardMounted();
    List<PackageSetting> apps;
    try (Transaction transaction = store.begin()) {
      apps = mounted ? loadMediaPackages(transaction) : unloadMediaPackages(transaction.state());
      transaction.commitOrKeepInMemory();
    } catch (IOException e) {
      device
          .log()
          .warn(
              "Could not "
                  + (mounted ? "mount" : "unmount")
                  + " the card's containers: "
                  + e.getMessage());
      return;
    }
    broadcasts.externalApplications(mounted, apps, false);
  }

  private List<PackageSetting> loadMediaPackages(Transaction transaction) throws IOException {
    Containers.mountExternal(device.files());
    List<PackageSetting> apps =
        new ContainerScanner(device, transaction).loadAll(/* external= */ true, false);
    new PermissionGranter(device, transaction.state()).updateAll(unused -> false);
    return apps;
  }

  private List<PackageSetting> unloadMediaPackages(PackageState state) throws IOException {
    List<PackageSetting> apps = new ArrayList<>();
    for (PackageSetting setting : state.settings.values()) {
      if (setting.code().isExternal() && state.loaded.contains(setting.name())) {
        apps.add(setting);
        new PackageLoader(device, state).removePackageLI(setting.name());
      }
    }
    Containers.unmountExternal(device.files());
    return apps;
  }
}
