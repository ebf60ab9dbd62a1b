package dev.pmsim.core.internal.boot;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.Checklist;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.code.CodePaths;
import dev.pmsim.core.internal.code.CodeRemoval;
import dev.pmsim.core.internal.code.Containers;
import dev.pmsim.core.internal.commit.Transaction;
import dev.pmsim.core.internal.scan.Candidate;
import dev.pmsim.core.internal.scan.FoundCode;
import dev.pmsim.core.internal.scan.Occasion;
import dev.pmsim.core.internal.scan.PackageScanner;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.Placement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads the apps in mounted ASEC containers. */
public final class ContainerScanner {
  private final DeviceContext device;
  private final Transaction transaction;
  private final PackageState state;

  public ContainerScanner(DeviceContext device, Transaction transaction) {
    this.device = device;
    this.transaction = transaction;
    this.state = transaction.state();
  }

  /**
   * Returns the records of the apps that it loaded.
   *
   * @param recovering whether the records are lost, so that a container needs none
   */
  public List<PackageSetting> loadAll(boolean external, boolean recovering) throws IOException {
    List<PackageSetting> loaded = new ArrayList<>();
    for (String id : Containers.mounted(device.files(), external)) {
      String container = Containers.MOUNTS + "/" + id;
      String codePath = Containers.codePathIn(device, container);
      PackageSetting owner = ownerOf(codePath);
      if (CodePaths.isStageName(id) || (owner != null && state.loaded.contains(owner.name()))) {
        continue;
      }
      if (owner == null && !recovering) {
        transaction.trash().keep(container, "is a container that no package uses");
        CodeRemoval.ofContainer(id).forEach(transaction::afterCommit);
        continue;
      }
      boolean locked = owner == null ? !external : owner.code().isForwardLocked();
      try {
        Checklist checklist = new Checklist(device.platform());
        Candidate candidate =
            new FoundCode(device, state, recovering ? Occasion.RECOVERY : Occasion.FOUND)
                .read(codePath, Placement.installed(external, locked), checklist);
        loaded.add(new PackageScanner(device, transaction).scanPackageLI(candidate, checklist));
      } catch (PackageManagerException e) {
        device.log().warn("Failed to install pkg from " + codePath + ": " + e.getMessage());
      }
    }
    return loaded;
  }

  private @Nullable PackageSetting ownerOf(String codePath) {
    for (PackageSetting setting : state.settings.values()) {
      if (setting.codePath().equals(codePath)) {
        return setting;
      }
    }
    return null;
  }
}
