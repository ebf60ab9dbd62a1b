package dev.pmsim.rules;

import static dev.pmsim.rules.Phone.ACCEPTED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Phone.failureOf;
import static dev.pmsim.rules.Sides.across;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.Broadcast;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Element;
import dev.pmsim.testing.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Which broadcasts a change sends, with which extras, and to whom. */
class BroadcastRulesTest {
  private static final String STORE = OTHER.packageName();

  @Test
  void aFullRemovalIsAnnounced() {
    across(Rule.FULLY_REMOVED_BROADCAST)
        .outside(Rule.REMOVED_INTERNAL_BROADCAST)
        .expect(
            List.of("PACKAGE_REMOVED", "PACKAGE_FULLY_REMOVED", "UID_REMOVED"),
            List.of("PACKAGE_REMOVED", "UID_REMOVED"),
            phone -> names(removal(phone.having(APP))));
  }

  @Test
  void anUpdatedAppIsTold() {
    across(Rule.FULLY_REMOVED_BROADCAST)
        .onlyWith(
            phone ->
                names(phone.having(APP).broadcastsOf(() -> phone.having(APP)))
                    .contains("MY_PACKAGE_REPLACED to " + NOTES));
  }

  @Test
  void keptDataIsNotCalledRemoved() {
    across(Rule.TRUTHFUL_DATA_REMOVED)
        .expect(
            Optional.of(false),
            Optional.of(true),
            phone -> extra(removal(phone.having(APP), DeleteFlag.KEEP_DATA), "DATA_REMOVED"));
  }

  @Test
  void aRemovalSaysWhetherItIsForAllUsers() {
    across(Rule.REMOVED_FOR_ALL_USERS_EXTRA)
        .expect(
            Optional.of(true),
            Optional.empty(),
            phone -> extra(removal(phone.having(APP)), "REMOVED_FOR_ALL_USERS"));
  }

  @Test
  void theInstallerGetsItsOwnCopy() {
    across(Rule.INSTALLER_GETS_COPIES)
        .onlyWith(
            phone ->
                names(removal(installedByStore(phone))).contains("PACKAGE_REMOVED to " + STORE));
  }

  @Test
  void theInstallerHearsFirst() {
    across(Rule.INSTALLER_HEARS_FIRST)
        .among(Rule.INSTALLER_GETS_COPIES)
        .expect(
            "PACKAGE_REMOVED to " + STORE,
            "PACKAGE_REMOVED",
            phone -> names(removal(installedByStore(phone))).get(0));
    across(Rule.INSTALLER_HEARS_FIRST)
        .expect(
            Optional.of(false),
            Optional.empty(),
            phone -> extra(removal(phone.having(APP)), "SYSTEM_UPDATE_UNINSTALL"));
  }

  @Test
  void theSystemGetsAnInternalCopy() {
    across(Rule.REMOVED_INTERNAL_BROADCAST)
        .among(Rule.FULLY_REMOVED_BROADCAST)
        .expect(
            "PACKAGE_REMOVED_INTERNAL to android",
            "PACKAGE_FULLY_REMOVED",
            phone -> names(removal(phone.having(APP))).get(1));
    across(Rule.REMOVED_INTERNAL_BROADCAST)
        .expect(
            Optional.of(true),
            Optional.empty(),
            phone -> extra(removal(phone.having(APP)), "USER_INITIATED"));
  }

  @Test
  void anAdditionNamesItsDataLoader() {
    across(Rule.DATA_LOADER_EXTRA)
        .onlyWith(
            phone ->
                phone
                    .broadcastsOf(() -> phone.having(APP))
                    .get(0)
                    .intent()
                    .extras()
                    .containsKey("android.content.pm.extra.DATA_LOADER_TYPE"));
  }

  @Test
  void aModernManifestReceiverMissesImplicitBroadcasts() {
    Apk watcher =
        OTHER.receiver(".Watcher", Filter.filter(Intent.ACTION_PACKAGE_ADDED).scheme("package"));
    across(Rule.BACKGROUND_RECEIVER_LIMITS)
        .among(Rule.STOPPED_STATE)
        .onlyWith(
            phone -> {
              phone.having(watcher).root().setPackageStoppedState(STORE, false);
              return phone.broadcastsOf(() -> phone.having(APP)).get(0).receivers().isEmpty();
            });
  }

  @Test
  void aStoppedAppMissesBroadcasts() {
    Apk watcher =
        OTHER
            .targetSdk(25)
            .receiver(".Watcher", Filter.filter(Intent.ACTION_PACKAGE_ADDED).scheme("package"));
    across(Rule.STOPPED_STATE)
        .onlyWith(
            phone ->
                phone
                    .having(watcher)
                    .broadcastsOf(() -> phone.having(APP))
                    .get(0)
                    .receivers()
                    .isEmpty());
  }

  @Test
  void aComponentsChangeSkipsManifestReceivers() {
    Apk watcher =
        OTHER.receiver(".Watcher", Filter.filter(Intent.ACTION_PACKAGE_CHANGED).scheme("package"));
    ComponentName main = new ComponentName(NOTES, NOTES + ".Main");
    across(Rule.COMPONENT_CHANGE_REGISTERED_ONLY)
        .onlyWith(
            phone -> {
              phone.preinstalled(watcher).having(APP.activity(".Main"));
              return phone
                  .broadcastsOf(
                      () -> phone.root().setComponentEnabledSetting(main, EnabledState.DISABLED))
                  .get(0)
                  .receivers()
                  .isEmpty();
            });
  }

  @Test
  void anUpdateOnTheCardTakesTheAppAwayAndBack() {
    across(Rule.CONTAINER_UPDATE_ANNOUNCED)
        .among(Rule.FORWARD_LOCK)
        .among(Rule.FULLY_REMOVED_BROADCAST)
        .expect(
            List.of("EXTERNAL_APPLICATIONS_UNAVAILABLE", "EXTERNAL_APPLICATIONS_AVAILABLE"),
            List.of("PACKAGE_REMOVED", "MY_PACKAGE_REPLACED to " + NOTES),
            phone -> {
              phone.install(APP, InstallFlag.EXTERNAL);
              List<String> sent =
                  names(phone.broadcastsOf(() -> phone.update(APP, InstallFlag.EXTERNAL)));
              return List.of(sent.get(0), sent.get(sent.size() - 1));
            });
  }

  @Test
  void oneUsersLossOfDataGoesUntold() {
    across(Rule.USER_REMOVAL_HIDES_DATA_LOSS)
        .among(Rule.MULTI_USER)
        .expect(
            List.of("PACKAGE_REMOVED", "UID_REMOVED"),
            List.of("PACKAGE_REMOVED", "PACKAGE_FULLY_REMOVED", "UID_REMOVED"),
            phone -> {
              PackageManager guest = phone.root().forUser(phone.newUser());
              return names(phone.having(APP).broadcastsOf(() -> guest.deletePackage(NOTES)))
                  .stream()
                  .filter(name -> !name.contains(" to "))
                  .toList();
            });
  }

  @DeviceTest(api = 34)
  void theImageCopyReturnsWithoutADataLoader(Device device) {
    assertThat(removal(new Phone(device).preinstalled(APP).having(APP.version(2))))
        .map(Broadcast::intent)
        .filteredOn(intent -> Intent.ACTION_PACKAGE_ADDED.equals(intent.action()))
        .singleElement()
        .satisfies(
            added ->
                assertThat(added.extras())
                    .containsOnlyKeys(
                        Intent.EXTRA_UID, Intent.EXTRA_REPLACING, Intent.EXTRA_USER_HANDLE));
  }

  @Test
  void theShellMayPretendThatTheDeviceHasBooted() {
    across(Rule.SHELL_SENDS_PROTECTED)
        .expect(
            ACCEPTED,
            "SecurityException: Permission Denial: not allowed to send broadcast android.intent.action.BOOT_COMPLETED from pid=4242, uid=2000",
            phone -> sendAsShell(phone, Intent.ACTION_BOOT_COMPLETED));
  }

  @Test
  void aPlainSystemAppCannotProtectABroadcast() {
    String action = "com.example.SYNCED";
    Apk protector = APP.inManifest(Element.element("protected-broadcast").name(action));
    across(Rule.ONLY_PRIVILEGED_PROTECT)
        .outside(Rule.SHELL_SENDS_PROTECTED)
        .onlyWith(phone -> sendAsShell(phone.preinstalled(protector), action).equals(ACCEPTED));
  }

  private static String sendAsShell(Phone phone, String action) {
    SimulatedDevice device = (SimulatedDevice) phone.device();
    return failureOf(() -> device.sendBroadcast(Caller.of(Uids.SHELL), Intent.of(action)));
  }

  private static Phone installedByStore(Phone phone) {
    return phone.having(OTHER).havingFrom(OTHER, APP);
  }

  private static List<Broadcast> removal(Phone phone, DeleteFlag... flags) {
    return phone.broadcastsOf(() -> phone.device().uninstall(NOTES, flags));
  }

  /** An extra of the first broadcast. */
  private static Optional<Object> extra(List<Broadcast> broadcasts, String name) {
    return Optional.ofNullable(
        broadcasts.get(0).intent().extras().get("android.intent.extra." + name));
  }

  private static List<String> names(List<Broadcast> broadcasts) {
    List<String> names = new ArrayList<>();
    for (Broadcast broadcast : broadcasts) {
      Intent intent = broadcast.intent();
      String action = requireNonNull(intent.action()).replace("android.intent.action.", "");
      names.add(intent.packageName() == null ? action : action + " to " + intent.packageName());
    }
    return names;
  }
}
