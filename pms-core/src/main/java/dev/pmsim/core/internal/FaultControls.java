package dev.pmsim.core.internal;

import dev.pmsim.core.Faults;
import dev.pmsim.core.internal.installer.InstallerCommands;
import dev.pmsim.fs.internal.WriteFaults;
import dev.pmsim.installd.internal.InstalldFaults;
import dev.pmsim.installd.internal.InstalldFaults.Aftermath;
import dev.pmsim.installd.internal.InstalldFaults.Moment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;

/** The device's {@link Faults}, which are those of its disk and of its installd. */
public final class FaultControls implements Faults {
  private final Hardware hardware;

  FaultControls(Hardware hardware) {
    this.hardware = hardware;
  }

  /** Every fault that the daemon knows, for pmsim's own tests. */
  public InstalldFaults installd() {
    return hardware.installd().faults();
  }

  @Override
  public void fillDisk() {
    disk().setDiskFull(true);
  }

  @Override
  public void failWrite(int nth) {
    disk().failWrite(nth);
  }

  @Override
  public void cutPowerAtWrite(int nth) {
    disk().cutPowerAtWrite(nth, /* torn= */ false);
  }

  @Override
  public void cutPowerDuringWrite(int nth) {
    disk().cutPowerAtWrite(nth, /* torn= */ true);
  }

  @Override
  public boolean isPowerCut() {
    return disk().isPowerCut();
  }

  @Override
  public long writeCount() {
    return disk().writeCount();
  }

  @Override
  public void failInstalld(String command) {
    Set<String> known = InstallerCommands.of(hardware.installd().dialect());
    if (!known.contains(command)) {
      throw new IllegalArgumentException(
          "This API level sends installd no \"" + command + "\", only " + String.join(", ", known));
    }
    installd().failAlways(command);
  }

  @Override
  public void killInstalldAtCommand(int nth) {
    installd().dieAtCommand(nth, Moment.BEFORE_EFFECT, Aftermath.STAY_DEAD);
  }

  @Override
  public void crashInstalldAtCommand(int nth) {
    installd().dieAtCommand(nth, Moment.BEFORE_EFFECT, Aftermath.RESTART);
  }

  @Override
  public void clear() {
    boolean dead = isPowerCut();
    disk().clear();
    if (dead) {
      disk().cutPowerNow();
    }
    if (!hardware.runsInstalld()) {
      return;
    }
    installd().clear();
    try {
      hardware.installd().restart();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private WriteFaults disk() {
    return hardware.files.faults();
  }
}
