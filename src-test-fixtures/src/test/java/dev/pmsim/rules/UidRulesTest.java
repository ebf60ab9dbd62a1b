package dev.pmsim.rules;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.PACKAGES_XML;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which uid a new package gets. */
class UidRulesTest {
  @Test
  void uidsRunOutAfterAThousand() {
    across(Rule.SMALL_UID_RANGE)
        .expect(
            INSTALL_FAILED_INSUFFICIENT_STORAGE,
            INSTALL_SUCCEEDED,
            phone -> {
              StringBuilder records = new StringBuilder();
              for (int uid = 10_000; uid < 11_000; uid++) {
                if (phone.shell().getPackagesForUid(uid).isEmpty()) {
                  records.append(
                      "<package name='gone.p%1$s' codePath='/data/app/gone.p%1$s-1.apk' version='1' userId='%1$s'/>"
                          .formatted(uid));
                }
              }
              String settings = phone.files().readText(PACKAGES_XML);
              phone
                  .files()
                  .write(PACKAGES_XML, settings.replace("</packages>", records + "</packages>"));
              return phone.rebooted().install(APP).code();
            });
  }

  @Test
  void aFreedUidIsNotReusedBeforeAReboot() {
    across(Rule.FREED_UID_RESTS)
        .expect(
            List.of(2, 0),
            List.of(0, 2),
            phone -> {
              int first = install(phone, "a", "b");
              uninstall(phone, "a");
              return List.of(install(phone, "c") - first, install(phone.rebooted(), "d") - first);
            });
  }

  @Test
  void aHoleAboveTheFreedUidIsFilled() {
    across(Rule.UID_HOLES_ABOVE_FREED)
        .among(Rule.FREED_UID_RESTS)
        .expect(
            1,
            3,
            phone -> {
              int first = install(phone, "a", "b", "c");
              uninstall(phone, "b");
              uninstall(phone.rebooted(), "a");
              return install(phone, "d") - first;
            });
  }

  @Test
  void thePlatformsSharedUsersHaveFixedUids() {
    across(Rule.NFC_UID_1027).expect(1027, 1025, phone -> uidOf(phone, "nfc"));
    across(Rule.BLUETOOTH_SHARED_USER).onlyWith(phone -> uidOf(phone, "bluetooth") == 1002);
    across(Rule.SHELL_SHARED_USER).onlyWith(phone -> uidOf(phone, "shell") == 2000);
    across(Rule.SE_SHARED_USER).onlyWith(phone -> uidOf(phone, "se") == 1068);
    across(Rule.NETWORK_STACK_SHARED_USER).onlyWith(phone -> uidOf(phone, "networkstack") == 1073);
    across(Rule.UWB_SHARED_USER).onlyWith(phone -> uidOf(phone, "uwb") == 1083);
  }

  private static int uidOf(Phone phone, String sharedUser) {
    return phone
        .having(APP.platformSigned().sharedUser("android.uid." + sharedUser))
        .application(APP)
        .uid();
  }

  /** Returns the uid of the first. */
  private static int install(Phone phone, String... names) {
    for (String name : names) {
      phone.having(app(name));
    }
    return phone.application(app(names[0])).uid();
  }

  private static void uninstall(Phone phone, String name) {
    assertThat(phone.device().uninstall(app(name).packageName()).succeeded()).isTrue();
  }

  private static Apk app(String name) {
    return Apk.apk("com.example." + name);
  }
}
