package dev.pmsim.rules;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MEDIA_UNAVAILABLE;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.rules.Phone.ACCEPTED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.DATA_DIR;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Phone.failureOf;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.MoveResult;
import dev.pmsim.core.Storage;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Where code, libraries and compiled code go, and what happens when they do not fit. */
class StorageRulesTest {
  private static final String RANDOM = "[\\w-]{22}==";

  @Test
  void codeLivesInADirectory() {
    across(Rule.CLUSTER_LAYOUT)
        .outside(Rule.RANDOM_CODE_PATH)
        .expect(
            "/data/app/com.example.notes-1/base.apk",
            "/data/app/com.example.notes-1.apk",
            phone -> phone.having(APP).application(APP).sourceDir());
  }

  @Test
  void theCodeDirectoryHasARandomSuffix() {
    across(Rule.RANDOM_CODE_PATH)
        .among(Rule.CLUSTER_LAYOUT)
        .outside(Rule.RANDOM_CODE_PARENT)
        .expect(
            "/data/app/com.example.notes-*",
            "/data/app/com.example.notes-1",
            phone -> codePath(phone).replaceAll("(?<=notes-)" + RANDOM, "*"));
  }

  @Test
  void theCodeDirectoryHasARandomParent() {
    across(Rule.RANDOM_CODE_PARENT)
        .among(Rule.RANDOM_CODE_PATH)
        .expect(
            "/data/app/~~*/com.example.notes-*",
            "/data/app/com.example.notes-*",
            phone -> codePath(phone).replaceAll(RANDOM, "*"));
  }

  @Test
  void theCodeDirectoryKeepsTheModeOfItsStage() {
    across(Rule.GROUP_WRITABLE_STAGE)
        .among(Rule.SESSION_INSTALLS)
        .expect("775", "755", phone -> mode(phone, codePath(phone)));
  }

  @Test
  void othersCannotListTheRandomParent() {
    across(Rule.CODE_PARENT_UNLISTABLE)
        .among(Rule.RANDOM_CODE_PARENT)
        .expect("771", "775", phone -> mode(phone, DevicePaths.parent(codePath(phone))));
  }

  @Test
  void nativeLibrariesGoToAppLib() {
    across(Rule.APP_LIB_DIR)
        .onlyWith(
            phone ->
                phone
                    .having(APP.nativeLibrary("armeabi-v7a", "libtuner.so"))
                    .files()
                    .exists("/data/app-lib/com.example.notes-1/libtuner.so"));
  }

  @Test
  void compiledCodeLiesBesideTheApk() {
    across(Rule.OAT_BESIDE_CODE)
        .expect(
            Set.of("CODE/oat/arm64"),
            Set.of("/data/dalvik-cache"),
            phone -> {
              String code = codePath(phone);
              return phone.compiledFiles().stream()
                  .map(
                      file ->
                          DevicePaths.parent(file)
                              .replace(code, "CODE")
                              .replaceFirst("cache/.*", "cache"))
                  .collect(Collectors.toSet());
            });
  }

  @Test
  void anAppCanGoToTheSdCard() {
    across(Rule.FORWARD_LOCK)
        .onlyWith(
            phone ->
                failureOf(() -> phone.install(APP, InstallFlag.EXTERNAL)).equals(ACCEPTED)
                    && phone
                        .application(APP)
                        .sourceDir()
                        .startsWith("/mnt/asec/com.example.notes-1/"));
  }

  @DeviceTest(minApi = 26, maxApi = 28)
  void containersAreRefusedBeforeTheirFlagsGo(Device device) {
    assertThat(failureOf(() -> device.install(APP, InstallFlag.FORWARD_LOCK)))
        .isEqualTo(
            "IllegalArgumentException: New installs into ASEC containers no longer supported");
  }

  @Test
  void aForwardLockedAppGoesIntoAContainer() {
    across(Rule.FORWARD_LOCK_IN_CONTAINER)
        .among(Rule.FORWARD_LOCK)
        .expect(
            "/mnt/asec/",
            "/data/app-private/",
            phone -> {
              assertThat(phone.install(APP, InstallFlag.FORWARD_LOCK).code())
                  .isEqualTo(INSTALL_SUCCEEDED);
              String apk = phone.application(APP).sourceDir();
              return apk.substring(0, apk.indexOf(NOTES));
            });
  }

  @Test
  void cachesAreFreedToMakeRoom() {
    Apk large = OTHER.entry("assets/film", new byte[200_000]).installLocation("internalOnly");
    across(Rule.FREE_CACHE_BEFORE_FAILING)
        .expect(
            INSTALL_SUCCEEDED,
            INSTALL_FAILED_INSUFFICIENT_STORAGE,
            phone -> {
              phone.having(APP).files().mkdirs(DATA_DIR + "/cache");
              phone.files().write(DATA_DIR + "/cache/tiles", new byte[2_000_000]);
              Storage storage = phone.device().storage();
              long used =
                  storage.capacity(Storage.Volume.INTERNAL)
                      - storage.freeBytes(Storage.Volume.INTERNAL);
              storage.setCapacity(Storage.Volume.INTERNAL, used + 100_000);
              return phone.install(large).code();
            });
  }

  @Test
  void anAppCannotMoveToWhereItIs() {
    across(Rule.MOVE_BY_VOLUME)
        .expect(
            MoveResult.MOVE_FAILED_INTERNAL_ERROR,
            MoveResult.MOVE_FAILED_INVALID_LOCATION,
            phone -> phone.having(APP).root().movePackage(NOTES, Storage.Volume.INTERNAL));
  }

  @Test
  void theDevicesDefaultPlacesAnApp() {
    across(Rule.DEFAULT_LOCATION_APPLIES)
        .onlyWith(
            phone -> {
              phone.device().settings().put(DeviceSettings.DEFAULT_INSTALL_LOCATION, "2");
              return phone.having(APP).application(APP).isOnSdCard();
            });
  }

  @Test
  void aMissingCardIsNamed() {
    across(Rule.MISSING_CARD_NAMED)
        .among(Rule.FORWARD_LOCK)
        .expect(
            INSTALL_FAILED_MEDIA_UNAVAILABLE,
            INSTALL_FAILED_INSUFFICIENT_STORAGE,
            phone -> {
              phone.device().storage().ejectCard();
              return phone.install(APP, InstallFlag.EXTERNAL).code();
            });
  }

  @DeviceTest(api = {10, 23, 34})
  void cachesGoOnlyWhenMoreIsWantedThanIsFree(Device device) throws IOException {
    Phone phone = new Phone(device).having(APP);
    String tiles = DATA_DIR + "/cache/tiles";
    phone.files().mkdirs(DATA_DIR + "/cache");
    phone.files().write(tiles, new byte[10_000]);
    long free = device.storage().freeBytes(Storage.Volume.INTERNAL);

    assertThat(phone.shell().freeStorage(free)).isTrue();
    assertThat(phone.files().exists(tiles)).isTrue();
    assertThat(phone.shell().freeStorage(2 * free)).isFalse();
    assertThat(phone.files().exists(tiles)).isFalse();
  }

  private static String codePath(Phone phone) {
    return phone.having(APP).application(APP).codePath();
  }

  private static String mode(Phone phone, String path) throws IOException {
    return Integer.toOctalString(phone.files().stat(path).mode());
  }
}
