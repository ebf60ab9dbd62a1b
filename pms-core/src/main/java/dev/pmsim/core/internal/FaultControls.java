package dev.pmsim.core.internal;

import dev.pmsim.core.Faults;
import dev.pmsim.fs.internal.WriteFaults;
import dev.pmsim.installd.internal.InstalldFaults;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The device's {@link Faults}, which are those of its disk and of its installd. */
record FaultControls(Hardware hardware) implements Faults {
  @Override
  public void fillDisk() {
    disk().setDiskFull(true);
  }

  @Override
  public void failWrite(int nth) {
    disk().failWrite(nth);
  }

  @Override
  public void cutPowerAtWrite(int nth, boolean torn) {
    disk().cutPowerAtWrite(nth, torn);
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
    hardware.installd().faults().failAlways(command);
  }

  @Override
  public void killInstalldAtCommand(int nth, boolean restart) {
    InstalldFaults.Aftermath aftermath =
        restart ? InstalldFaults.Aftermath.RESTART : InstalldFaults.Aftermath.STAY_DEAD;
    hardware.installd().faults().dieAtCommand(nth, InstalldFaults.Moment.BEFORE_EFFECT, aftermath);
  }

  @Override
  public void clear() {
    boolean dead = isPowerCut();
    disk().clear();
    if (dead) {
      disk().cutPowerNow();
    }
    hardware.installd().faults().clear();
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
