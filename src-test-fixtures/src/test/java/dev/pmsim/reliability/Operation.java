package dev.pmsim.reliability;

import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.SPLITS;
import static dev.pmsim.reliability.Apps.APP;
import static dev.pmsim.reliability.Apps.APP_1;
import static dev.pmsim.reliability.Apps.APP_2;
import static dev.pmsim.reliability.Apps.SYSTEM_1;
import static dev.pmsim.reliability.Apps.SYSTEM_2;
import static dev.pmsim.reliability.Apps.SYSTEM_3;
import static dev.pmsim.reliability.Apps.SYSTEM_APP;
import static dev.pmsim.reliability.Apps.installAndUse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.MoveResult;
import dev.pmsim.core.Storage;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import java.io.IOException;
import java.time.Clock;
import java.util.function.Predicate;

/** A change that must happen wholly or not at all, and what the device holds before it. */
enum Operation {
  INSTALL(device -> {}, device -> device.install(APP_1).succeeded()),
  UPDATE(Operation::withApp, device -> device.install(APP_2, InstallFlag.REPLACE).succeeded()),
  SPLIT_UPDATE(SPLITS, device -> installAndUse(device, Splits.OLD), Operation::addSplit),
  UNINSTALL(Operation::withApp, device -> device.uninstall(APP).succeeded()),
  UNINSTALL_KEEPING_DATA(
      Operation::withApp, device -> device.uninstall(APP, DeleteFlag.KEEP_DATA).succeeded()),
  SYSTEM_APP_UPDATE(
      device -> {}, device -> device.install(SYSTEM_2, InstallFlag.REPLACE).succeeded()),
  SYSTEM_UPDATE_REMOVAL(
      device -> installAndUse(device, SYSTEM_2),
      device -> device.uninstall(SYSTEM_APP).succeeded()),
  MOVE_TO_SD(FORWARD_LOCK, Operation::withApp, Operation::moveToCard),
  FORWARD_LOCKED_UPDATE(
      FORWARD_LOCK,
      Operation::withApp,
      device -> device.install(APP_2, InstallFlag.REPLACE, InstallFlag.FORWARD_LOCK).succeeded()),
  UNINSTALL_FROM_SD(
      FORWARD_LOCK, Operation::withAppOnCard, device -> device.uninstall(APP).succeeded()),
  USER_CREATION(MULTI_USER, Operation::withFormerUser, Operation::createUser),
  USER_REMOVAL(MULTI_USER, Operation::withSecondUser, Operation::removeUser),
  FIRST_BOOT(Operation::wipeData, null),
  /** The boot that rebuilds a packages.xml which was cut short. */
  RECOVERY_BOOT(Operation::damageSettings, null),
  /** The new image has a version of the system app that beats its update in /data. */
  BOOT_OF_NEW_IMAGE(Operation::flashNewImage, null);

  interface Setup {
    void apply(Device device) throws IOException;
  }

  private final Rule needs;
  private final Setup setup;
  private final Predicate<Device> change;

  Operation(Setup setup, Predicate<Device> change) {
    this(null, setup, change);
  }

  Operation(Rule needs, Setup setup, Predicate<Device> change) {
    this.needs = needs;
    this.setup = setup;
    this.change = change;
  }

  boolean existsAt(int api) {
    return needs == null || new Platform(api).has(needs);
  }

  /** Whether the change is the boot itself, which cannot be refused, only tried again. */
  boolean isBoot() {
    return change == null;
  }

  /** Fills a stock device, and returns the disk from which the operation starts. */
  Snapshot prepare(Device device) throws IOException {
    device.systemImage().putApp("/system/app", "Clock", SYSTEM_1);
    device.reboot();
    Apps.use(device, SYSTEM_APP);
    installAndUse(device, Apps.BYSTANDER_1);
    setup.apply(device);
    return Apps.disk(device).fullSnapshot();
  }

  /** Returns whether the device said that it succeeded. */
  boolean run(Device device) {
    return change.test(device);
  }

  private static void withApp(Device device) throws IOException {
    installAndUse(device, APP_1);
  }

  private static void withAppOnCard(Device device) throws IOException {
    withApp(device);
    assertThat(moveToCard(device)).isTrue();
  }

  private static void withSecondUser(Device device) throws IOException {
    assertThat(createUser(device)).isTrue();
    withApp(device);
  }

  /** So that the directories which all users share are there already. */
  private static void withFormerUser(Device device) throws IOException {
    withSecondUser(device);
    assertThat(removeUser(device)).isTrue();
  }

  private static boolean createUser(Device device) {
    return device.packageManager().asUid(0).getUserManager().createUser("second").isPresent();
  }

  private static boolean removeUser(Device device) {
    return device.packageManager().asUid(0).getUserManager().removeUser(10);
  }

  private static boolean addSplit(Device device) {
    InstallOptions options = InstallOptions.of(InstallFlag.REPLACE).inheriting(APP);
    return device.packageManager().install(Splits.ADDED, options).succeeded();
  }

  private static boolean moveToCard(Device device) {
    return device.packageManager().asUid(0).movePackage(APP, Storage.Volume.SD_CARD)
        == MoveResult.MOVE_SUCCEEDED;
  }

  private static void wipeData(Device device) throws IOException {
    FileStore disk = Apps.disk(device);
    for (FileStat entry : disk.entries("/data")) {
      disk.deleteTree(entry.path());
    }
  }

  private static void damageSettings(Device device) throws IOException {
    withApp(device);
    device.files().write("/data/system/packages.xml", "<packages>");
    Apps.disk(device).deleteTree("/data/system/packages.xml.reservecopy");
  }

  private static void flashNewImage(Device device) throws IOException {
    installAndUse(device, SYSTEM_2);
    // On a copy of the disk, so that no directory observer sees it before the boot.
    FileStore image = Apps.disk(device).image();
    String apk = image.isDirectory("/system/app/Clock") ? "/Clock/Clock.apk" : "/Clock.apk";
    try (FileStore offline = FileStores.inMemory(Clock.systemUTC())) {
      offline.restore(image.fullSnapshot());
      offline.write("/system/app" + apk, SYSTEM_3.toBytes());
      image.restore(offline.snapshot());
    }
  }

  private static final class Splits {
    static final Apk OLD = APP_1.withSplits("config.en");
    static final Apk ADDED = APP_1.split("feature").withCode();
  }
}
