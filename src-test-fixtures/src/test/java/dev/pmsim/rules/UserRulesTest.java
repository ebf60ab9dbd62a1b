package dev.pmsim.rules;

import static dev.pmsim.rules.Phone.ACCEPTED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.failureOf;
import static dev.pmsim.rules.Phone.supports;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.ComponentName;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.DeleteResult;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.UserManager;
import dev.pmsim.platform.internal.Rule;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Users, and the state that each has of a package. */
class UserRulesTest {
  @Test
  void aSecondUserGetsItsOwnUidAndData() {
    across(Rule.MULTI_USER)
        .expect(
            Optional.of(10),
            Optional.empty(),
            phone -> {
              if (!supports(() -> phone.root().getUserManager().createUser("Guest"))
                  || phone.root().getUserManager().getUsers().size() == 1) {
                return Optional.empty();
              }
              return Optional.of(
                  Uids.userId(phone.having(APP).files().stat("/data/user/10/" + NOTES).uid()));
            });
  }

  @Test
  void aUserCanBeBarredFromInstalling() {
    across(Rule.USER_RESTRICTIONS)
        .onlyWith(
            phone ->
                supports(
                        () ->
                            phone
                                .root()
                                .getUserManager()
                                .setUserRestriction(0, UserManager.DISALLOW_UNINSTALL_APPS, true))
                    && phone.having(APP).device().uninstall(NOTES).code()
                        == DeleteResult.Code.DELETE_FAILED_USER_RESTRICTED);
  }

  @Test
  void oneUsersDataCanBeKept() {
    across(Rule.USER_UNINSTALL_KEEPS_DATA)
        .among(Rule.MULTI_USER)
        .onlyWith(
            phone -> {
              int guest = phone.newUser();
              String draft = "/data/user/" + guest + "/" + NOTES + "/draft";
              phone.having(APP).files().write(draft, "Dear diary");
              assertThat(
                      phone
                          .root()
                          .forUser(guest)
                          .deletePackage(NOTES, DeleteFlag.KEEP_DATA)
                          .succeeded())
                  .isTrue();
              return phone.files().exists(draft);
            });
  }

  @Test
  void aKeptRecordCanBeDeletedAfterAReboot() {
    across(Rule.KEPT_RECORD_DELETABLE)
        .onlyWith(
            phone -> {
              phone.having(APP).device().uninstall(NOTES, DeleteFlag.KEEP_DATA);
              return phone.rebooted().device().uninstall(NOTES).succeeded();
            });
  }

  @Test
  void aNewAppIsStopped() {
    across(Rule.STOPPED_STATE).onlyWith(phone -> phone.having(APP).application(APP).isStopped());
  }

  @Test
  void aPackageCanBeHidden() {
    across(Rule.HIDDEN_STATE)
        .onlyWith(
            phone ->
                supports(() -> phone.having(APP).root().setApplicationHidden(NOTES, true))
                    && !phone.rebooted().has(APP));
  }

  @Test
  void aPackageCanBeSuspended() {
    across(Rule.SUSPENDED_STATE)
        .onlyWith(
            phone ->
                supports(() -> phone.having(APP).root().setPackageSuspended(NOTES, true))
                    && phone.rebooted().application(APP).isSuspended());
  }

  @Test
  void theShellCannotDisableAPackage() {
    across(Rule.SHELL_CANNOT_DISABLE)
        .among(Rule.RUNTIME_PERMISSIONS)
        .onlyWith(
            phone ->
                disableAsShell(phone.having(APP))
                    .startsWith("SecurityException: Shell cannot change component state for "));
  }

  @Test
  void theShellCanDisableATestApp() {
    across(Rule.SHELL_CHANGES_TEST_APPS)
        .among(Rule.SHELL_CANNOT_DISABLE)
        .onlyWith(phone -> disableAsShell(phone.having(APP.testOnly())).equals(ACCEPTED));
  }

  @Test
  void aComponentMustExistToBeDisabled() {
    ComponentName ghost = new ComponentName(NOTES, NOTES + ".Ghost");
    across(Rule.COMPONENT_MUST_EXIST)
        .expect(
            "IllegalArgumentException: Component class com.example.notes.Ghost does not exist in "
                + NOTES,
            ACCEPTED,
            phone ->
                failureOf(
                    () ->
                        phone
                            .having(APP)
                            .root()
                            .setComponentEnabledSetting(ghost, EnabledState.DISABLED)));
  }

  @Test
  void anUpdateLeavesOutAUserWhoRemovedTheApp() {
    across(Rule.UPDATE_SKIPS_REMOVED_USERS)
        .among(Rule.MULTI_USER)
        .onlyWithout(
            phone -> {
              PackageManager guest = phone.root().forUser(phone.newUser());
              phone.having(APP);
              assertThat(guest.deletePackage(NOTES).succeeded()).isTrue();
              phone.having(APP.version(2));
              return guest.getPackageInfo(NOTES).isPresent();
            });
  }

  @Test
  void anUpdateBringsBackARemovedSystemApp() {
    across(Rule.UPDATE_RESTORES_SYSTEM_APP)
        .among(Rule.USER_RESTRICTIONS)
        .onlyWith(
            phone -> {
              assertThat(
                      phone
                          .preinstalled(APP)
                          .shell()
                          .deletePackage(NOTES, DeleteFlag.SYSTEM_APP)
                          .succeeded())
                  .isTrue();
              return phone.having(APP.version(2)).has(APP);
            });
  }

  @Test
  void theShellCanSuspend() {
    across(Rule.SHELL_SUSPENDS)
        .among(Rule.SUSPENDED_STATE)
        .onlyWith(
            phone ->
                failureOf(() -> phone.having(APP).shell().setPackageSuspended(NOTES, true))
                    .equals(ACCEPTED));
  }

  private static String disableAsShell(Phone phone) {
    return failureOf(
        () -> phone.shell().setApplicationEnabledSetting(NOTES, EnabledState.DISABLED));
  }
}
