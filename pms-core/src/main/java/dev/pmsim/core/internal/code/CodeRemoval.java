package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.internal.Rule.CLUSTER_LAYOUT;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.commit.Chore;
import dev.pmsim.core.internal.state.CodeLocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lists what has to be deleted for a package's code to be gone without a trace. */
public final class CodeRemoval {
  private CodeRemoval() {}

  /** Returns nothing for code in the system image. */
  public static List<Chore> of(DeviceContext device, CodeLocation code) throws IOException {
    String codePath = code.codePath();
    boolean inContainer = Containers.holds(codePath);
    if (!inContainer && !codePath.startsWith(CodePaths.APP)) {
      return List.of();
    }
    List<Chore> chores = new ArrayList<>();
    boolean isDirectory = device.files().isDirectory(codePath);
    for (String apk :
        isDirectory ? ApkInput.names(device.reader().apksAt(codePath)) : List.of(codePath)) {
      for (String isa : InstructionSets.of(device, code.abis())) {
        chores.add(Chore.removeDex(apk, isa));
      }
    }
    if (inContainer) {
      chores.addAll(ofContainer(Containers.idOf(codePath)));
      return chores;
    }
    if (isDirectory && device.has(CLUSTER_LAYOUT)) {
      chores.add(Chore.removeCodeDir(codePath));
    }
    chores.add(Chore.delete(CodePaths.outermost(codePath)));
    // Only what lies where the installer puts such things, whatever a record may say.
    if (code.resourcePath().startsWith(CodePaths.APP + "/")
        && !code.resourcePath().equals(codePath)) {
      chores.add(Chore.delete(code.resourcePath()));
    }
    String libraries = code.nativeLibraryPath();
    if (libraries != null && libraries.startsWith(CodePaths.APP_LIB + "/")) {
      chores.add(Chore.delete(libraries));
    }
    return chores;
  }

  public static List<Chore> ofContainer(String id) {
    return List.of(
        Chore.delete(Containers.MOUNTS + "/" + id),
        Chore.delete(Containers.cardBacking(id)),
        Chore.delete(Containers.internalBacking(id)));
  }
}
