package dev.pmsim.rules;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ALREADY_EXISTS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PERMISSION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PERMISSION_MODEL_DOWNGRADE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_SHARED_USER_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UID_CHANGED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UPDATE_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.TestKey;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.util.Base64;
import org.junit.jupiter.api.Test;

/** What an update must have in common with the installed package, and what it resets. */
class UpdateRulesTest {
  private static final Apk STRANGERS = APP.signedBy("stranger");
  private static final Apk SHARING = APP.sharedUser("com.example.team");
  private static final Apk PERSISTENT = APP.applicationAttribute("persistent", true);
  private static final int CUR_DEVELOPMENT = 10_000;

  @Test
  void adbReplacesWithoutBeingAsked() {
    across(Rule.REPLACE_BY_DEFAULT)
        .expect(
            INSTALL_SUCCEEDED,
            INSTALL_FAILED_ALREADY_EXISTS,
            phone -> phone.having(APP).device().install(APP).code());
  }

  @Test
  void anotherSignerIsIncompatible() {
    across(Rule.SIGNER_CHECKED_FIRST)
        .expect(
            INSTALL_FAILED_UPDATE_INCOMPATIBLE,
            INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES,
            phone -> phone.having(APP).update(STRANGERS).code());
  }

  @Test
  void anotherSignerBeatsAlreadyExists() {
    across(Rule.SIGNER_CHECKED_FIRST)
        .expect(
            INSTALL_FAILED_UPDATE_INCOMPATIBLE,
            INSTALL_FAILED_ALREADY_EXISTS,
            phone -> phone.having(APP).install(STRANGERS).code());
  }

  @Test
  void theSignerMessageIsReworded() {
    across(Rule.MODERN_FAILURE_MESSAGES)
        .outside(Rule.SIGNER_MESSAGE_HAS_ARTICLE)
        .expect(
            "Existing package com.example.notes signatures do not match newer version; ignoring!",
            "Package com.example.notes signatures do not match previously installed version; ignoring!",
            phone -> phone.having(APP).update(STRANGERS).message());
  }

  @Test
  void theOldestSignerMessageHasAnArticle() {
    across(Rule.SIGNER_MESSAGE_HAS_ARTICLE)
        .among(Rule.SIGNER_CHECKED_FIRST)
        .onlyWith(
            phone ->
                phone
                    .having(APP)
                    .update(STRANGERS)
                    .message()
                    .equals(
                        "Package com.example.notes signatures do not match the previously installed version; ignoring!"));
  }

  @Test
  void anotherSignerBeatsTheAppsOwnPermission() {
    String read = "com.example.READ";
    across(Rule.SIGNER_CHECKED_FIRST)
        .among(Rule.DUPLICATE_PERMISSION_REFUSED)
        .expect(
            INSTALL_FAILED_UPDATE_INCOMPATIBLE,
            INSTALL_FAILED_DUPLICATE_PERMISSION,
            phone ->
                phone
                    .having(APP.permission(read, "normal"))
                    .update(STRANGERS.permission(read, "normal"))
                    .code());
  }

  @Test
  void anUpgradeKeySetLetsAnotherKeySignTheUpdate() {
    byte[] key = TestKey.named("stranger").certificate().getPublicKey().getEncoded();
    Apk handingOver =
        APP.inManifest(
            """
        <key-sets>
          <key-set android:name="next"><public-key android:name="key" android:value="%s"/></key-set>
          <upgrade-key-set android:name="next"/>
        </key-sets>
        """
                .formatted(Base64.getEncoder().encodeToString(key)));
    across(Rule.UPGRADE_KEY_SETS)
        .expect(
            INSTALL_SUCCEEDED,
            INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES,
            phone -> phone.having(handingOver).update(STRANGERS).code());
    across(Rule.UPGRADE_KEY_SETS)
        .onlyWithout(phone -> phone.having(handingOver).update(APP).succeeded());
  }

  @Test
  void aPersistentSystemAppCannotBeUpdated() {
    across(Rule.PERSISTENT_NOT_UPDATEABLE)
        .expect(
            INSTALL_FAILED_INVALID_APK,
            INSTALL_SUCCEEDED,
            phone -> phone.preinstalled(PERSISTENT).update(APP.version(2)).code());
  }

  @DeviceTest(api = {28, 34})
  void anOrdinaryAppIsNeverPersistent(Device device) {
    assertThat(new Phone(device).having(PERSISTENT).update(APP).code())
        .isEqualTo(INSTALL_SUCCEEDED);
  }

  @Test
  void aReleaseCannotReplaceAPreview() {
    across(Rule.PREVIEW_TARGET_STICKS)
        .expect(
            INSTALL_FAILED_UPDATE_INCOMPATIBLE,
            INSTALL_SUCCEEDED,
            phone -> phone.having(APP.targetSdk(CUR_DEVELOPMENT)).update(APP).code());
  }

  @Test
  void aTargetCannotFallBackBelowRuntimePermissions() {
    across(Rule.RUNTIME_PERMISSIONS)
        .outside(Rule.MINIMUM_TARGET_SDK)
        .expect(
            INSTALL_FAILED_PERMISSION_MODEL_DOWNGRADE,
            INSTALL_SUCCEEDED,
            phone -> phone.having(APP).update(APP.targetSdk(22)).code());
  }

  @Test
  void joiningASharedUserSucceedsWithAUidError() {
    across(Rule.WRONG_OWNER_FLAGGED)
        .onlyWith(phone -> phone.having(APP).update(SHARING).succeeded());
  }

  @Test
  void joiningASharedUserIsRefusedBeforeTheScan() {
    across(Rule.SHARED_USER_CHANGE_REFUSED)
        .outside(Rule.WRONG_OWNER_FLAGGED)
        .outside(Rule.SHARED_USER_CHANGE_IS_UID_CHANGED)
        .expect(
            INSTALL_FAILED_SHARED_USER_INCOMPATIBLE,
            INSTALL_FAILED_UID_CHANGED,
            phone -> phone.having(APP).update(SHARING).code());
  }

  @Test
  void joiningASharedUserIsAChangeOfUid() {
    across(Rule.SHARED_USER_CHANGE_IS_UID_CHANGED)
        .among(Rule.SHARED_USER_CHANGE_REFUSED)
        .expect(
            INSTALL_FAILED_UID_CHANGED,
            INSTALL_FAILED_SHARED_USER_INCOMPATIBLE,
            phone -> phone.having(APP).update(SHARING).code());
  }

  @Test
  void anUpdateEnablesASystemApp() {
    across(Rule.INSTALL_RESETS_ENABLED_STATE)
        .onlyWith(phone -> isEnabledBy(phone.preinstalled(APP), InstallOptions.of()));
  }

  @Test
  void anUpdateForOneUserEnablesAnyApp() {
    across(Rule.USER_INSTALL_ENABLES)
        .among(Rule.MULTI_USER)
        .onlyWith(phone -> isEnabledBy(phone.having(APP), InstallOptions.of().forUser(0)));
  }

  @Test
  void anUpdateForAllUsersEnablesAnyApp() {
    across(Rule.INSTALL_FOR_ALL_ENABLES)
        .onlyWith(phone -> isEnabledBy(phone.having(APP), InstallOptions.of()));
  }

  @Test
  void aDisabledSystemAppStaysSoWithoutItsUpdate() {
    across(Rule.FACTORY_COPY_KEEPS_ENABLED_STATE)
        .onlyWithout(
            phone -> {
              phone
                  .preinstalled(APP)
                  .having(APP.version(2))
                  .root()
                  .setApplicationEnabledSetting(NOTES, EnabledState.DISABLED);
              assertThat(phone.device().uninstall(NOTES).succeeded()).isTrue();
              return phone.application(APP).isEnabled();
            });
  }

  private static boolean isEnabledBy(Phone phone, InstallOptions options) {
    phone.root().setApplicationEnabledSetting(NOTES, EnabledState.DISABLED);
    InstallResult update = phone.shell().install(APP.version(2), options.with(InstallFlag.REPLACE));
    assertThat(update.code()).isEqualTo(INSTALL_SUCCEEDED);
    return phone.application(APP).isEnabled();
  }
}
