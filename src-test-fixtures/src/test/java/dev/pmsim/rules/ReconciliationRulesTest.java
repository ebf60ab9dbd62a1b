package dev.pmsim.rules;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UID_CHANGED;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.DATA_DIR;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Phone.PACKAGES_XML;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.TestKey;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Element;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** How a boot settles differences among the system image, the records and the data on disk. */
class ReconciliationRulesTest {
  private static final String DRAFT = DATA_DIR + "/draft";
  private static final int STRANGER = 12_345;

  @Test
  void anUpdateBeatsAnImageCopyOfItsOwnVersion() {
    across(Rule.EQUAL_UPDATE_BEATS_IMAGE)
        .onlyWith(
            phone ->
                phone
                    .preinstalled(APP)
                    .having(APP.version(2))
                    .preinstalled(APP.version(2))
                    .application(APP)
                    .codePath()
                    .startsWith("/data/"));
  }

  @Test
  void aMissingUpdateFallsBackToTheImage() {
    across(Rule.MISSING_UPDATE_FALLS_BACK)
        .expect(
            Optional.of(1L),
            Optional.empty(),
            phone -> {
              phone.preinstalled(APP).having(APP.version(2));
              phone.files().deleteTree(phone.application(APP).codePath());
              return phone.rebooted().shell().getPackageInfo(NOTES).map(PackageInfo::versionCode);
            });
  }

  @Test
  void aNewerUserAppBecomesTheUpdateOfANewSystemApp() {
    across(Rule.NEW_SYSTEM_APP_RECONCILED)
        .expect(
            2L,
            1L,
            phone -> phone.having(APP.version(2)).preinstalled(APP).info(APP).versionCode());
  }

  @Test
  void aNewSystemAppOfAnotherSignerWipesTheUserApp() {
    across(Rule.NEW_SYSTEM_APP_RECONCILED)
        .onlyWithout(
            phone ->
                withDraft(phone.having(APP))
                    .preinstalled(APP.signedBy("vendor"))
                    .files()
                    .exists(DRAFT));
  }

  @Test
  void theUpdateOfAVanishedSystemAppBecomesOrdinary() {
    across(Rule.VANISHED_SYSTEM_APP_DEMOTED)
        .onlyWithout(
            phone ->
                phone
                    .preinstalled(APP)
                    .having(APP.version(2))
                    .withoutPreinstalled(APP)
                    .application(APP)
                    .isSystem());
  }

  @Test
  void aVanishedSystemAppLosesItsData() {
    across(Rule.VANISHED_SYSTEM_APP_LOSES_DATA)
        .onlyWithout(
            phone ->
                withDraft(phone.preinstalled(APP)).withoutPreinstalled(APP).files().exists(DRAFT));
  }

  @Test
  void dataOfNoPackageIsDeleted() {
    across(Rule.ORPHANED_DATA_DELETED)
        .onlyWithout(
            phone -> {
              phone.files().mkdirs(DATA_DIR);
              return withDraft(phone).rebooted().files().exists(DRAFT);
            });
  }

  @Test
  void anotherUidsDataIsFlaggedInTheRecord() {
    across(Rule.WRONG_OWNER_FLAGGED)
        .onlyWith(
            phone ->
                bootWithWrongOwner(phone)
                    .files()
                    .readText(PACKAGES_XML)
                    .contains("uidError=\"true\""));
  }

  @Test
  void anotherUidsDataIsWipedByTheScan() {
    across(Rule.WRONG_OWNER_WIPED_AT_BOOT)
        .outside(Rule.WRONG_OWNER_ALWAYS_WIPED)
        .onlyWithout(phone -> bootWithWrongOwner(phone).files().exists(DRAFT));
  }

  @Test
  void anotherUidsDataIsWipedWhenInstalldRefusesIt() {
    across(Rule.WRONG_OWNER_ALWAYS_WIPED)
        .outside(Rule.WRONG_OWNER_WIPED_AT_BOOT)
        .onlyWithout(phone -> bootWithWrongOwner(phone).files().exists(DRAFT));
  }

  @Test
  void anotherUidsDataFailsAnUpdate() {
    across(Rule.WRONG_OWNER_WIPED_AT_BOOT)
        .expect(
            INSTALL_FAILED_UID_CHANGED,
            INSTALL_SUCCEEDED,
            phone -> {
              phone.having(APP).files().chown(DATA_DIR, STRANGER, STRANGER);
              return phone.update(APP).code();
            });
  }

  @Test
  void anImageCopyWithAnotherSharedUserBeatsANewerUpdate() {
    across(Rule.IMAGE_MAY_CHANGE_SHARED_USER)
        .expect(
            1L,
            2L,
            phone ->
                phone
                    .preinstalled(APP)
                    .having(APP.version(2))
                    .preinstalled(APP.sharedUser("com.example.team"))
                    .info(APP)
                    .versionCode());
  }

  @Test
  void aRenamedPackageAnswersToBothNames() {
    Apk successor = OTHER.inManifest(Element.element("original-package").name(NOTES));
    across(Rule.RENAMED_PACKAGE_ALIAS)
        .expect(
            List.of(true, true),
            List.of(true, false),
            phone -> {
              phone
                  .preinstalled(APP)
                  .device()
                  .systemImage()
                  .removeApp("/system/app", Phone.imageName(APP));
              phone.preinstalled(successor);
              return List.of(phone.has(APP), phone.has(successor));
            });
  }

  @DeviceTest(api = {10, 28})
  void aNewImageCopysSignerIsReadEvenIfNoTimeHasPassed(Device device) {
    Phone phone =
        new Phone(device).preinstalled(APP).preinstalled(APP.version(2).signedBy("vendor"));
    assertThat(phone.info(APP).signingDetails().signatures())
        .containsExactly(TestKey.named("vendor").signature());
  }

  @Test
  void anImageCanHandOneAppsFilesToAnother() {
    across(Rule.UPDATE_COMMANDS)
        .onlyWith(
            phone ->
                withDraft(phone.preinstalled(APP).preinstalled(OTHER))
                    .withImageFile(
                        "/system/etc/updatecmds/notes",
                        "com.example.other:com.example.notes\n  draft\n")
                    .files()
                    .exists("/data/data/com.example.other/draft"));
  }

  @DeviceTest(api = {10, 23, 28, 33})
  void rebuiltRecordsKeepASystemAppsUpdate(Device device) throws IOException {
    Phone phone = withDraft(new Phone(device).preinstalled(APP).having(APP.version(2)));
    phone.files().write(PACKAGES_XML, "");

    assertThat(phone.rebooted().rebooted().info(APP).versionCode()).isEqualTo(2);
    assertThat(phone.application(APP).isUpdatedSystemApp()).isTrue();
    assertThat(phone.files().exists(DRAFT)).isTrue();
    device.uninstall(NOTES);
    assertThat(phone.info(APP).versionCode()).isEqualTo(1);
  }

  @DeviceTest(api = 10)
  void rebuiltRecordsKeepALockedAppsPublicPart(Device device) throws IOException {
    Phone phone = new Phone(device);
    phone.install(APP, InstallFlag.FORWARD_LOCK);
    phone.files().write(PACKAGES_XML, "");

    assertThat(phone.rebooted().application(APP).publicSourceDir())
        .isEqualTo("/data/app/com.example.notes-1.zip");
  }

  @DeviceTest(api = 10)
  void rebuiltRecordsNeedNoDexopt(Device device) throws IOException {
    Phone phone = new Phone(device).having(APP);
    phone.files().write(PACKAGES_XML, "");
    device.faults().failInstalld("dexopt");

    assertThat(phone.rebooted().has(APP)).isTrue();
  }

  private static Phone withDraft(Phone phone) throws IOException {
    phone.files().write(DRAFT, "Dear diary");
    return phone;
  }

  private static Phone bootWithWrongOwner(Phone phone) throws IOException {
    withDraft(phone.having(APP)).files().chown(DATA_DIR, STRANGER, STRANGER);
    return phone.rebooted();
  }
}
