package dev.pmsim.reliability;

import dev.pmsim.core.Device;
import dev.pmsim.core.internal.FaultControls;
import dev.pmsim.installd.internal.InstalldFaults.Aftermath;
import dev.pmsim.installd.internal.InstalldFaults.Moment;

/** What goes wrong at the nth step of an operation. */
enum Fault {
  POWER_CUT,
  /** Half of the write lands, and the boots that follow lose power too. */
  TORN_WRITE,
  /** That one write fails. */
  NO_SPACE,
  /** That write and every later one that needs space fails, during the next boot too. */
  DISK_FULL,
  /** installd dies before it acts, and is restarted at once. */
  INSTALLD_CRASH,
  /** The same, once it has acted and before it replies. */
  INSTALLD_LATE_CRASH,
  /** installd dies before it acts, and comes back only with the next boot. */
  INSTALLD_DEATH,
  INSTALLD_LATE_DEATH;

  /** Whether the steps are installd's commands, and not writes. */
  boolean strikesInstalld() {
    return name().startsWith("INSTALLD");
  }

  void plan(Device device, int nth) {
    FaultControls faults = (FaultControls) device.faults();
    switch (this) {
      case POWER_CUT -> faults.cutPowerAtWrite(nth);
      case TORN_WRITE -> faults.cutPowerDuringWrite(nth);
      case NO_SPACE -> faults.failWrite(nth);
      case DISK_FULL -> Apps.disk(device).faults().fillDiskAtWrite(nth);
      case INSTALLD_CRASH -> faults.crashInstalldAtCommand(nth);
      case INSTALLD_DEATH -> faults.killInstalldAtCommand(nth);
      case INSTALLD_LATE_CRASH ->
          faults.installd().dieAtCommand(nth, Moment.AFTER_EFFECT, Aftermath.RESTART);
      case INSTALLD_LATE_DEATH ->
          faults.installd().dieAtCommand(nth, Moment.AFTER_EFFECT, Aftermath.STAY_DEAD);
    }
  }
}
