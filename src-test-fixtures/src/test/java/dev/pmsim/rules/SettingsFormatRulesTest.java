package dev.pmsim.rules;

import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Sides.across;
import static dev.pmsim.testing.Apk.apk;

import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The columns of packages.list and the attributes of packages.xml that came level by level. */
class SettingsFormatRulesTest {
  private static final String LIST = "/data/system/packages.list";
  private static final String XML = "/data/system/packages.xml";
  private static final Apk STORE = apk("org.store");
  private static final Apk APP = apk("org.app");

  @Test
  void theFirstAppIsListed() {
    across(Rule.PACKAGES_LIST_HAS_FIRST_APP)
        .onlyWith(phone -> phone.having(APP).files().readText(LIST).contains("org.app 10000 "));
  }

  @Test
  void theLabelIsListed() {
    across(Rule.PACKAGES_LIST_HAS_SEINFO)
        .onlyWith(phone -> phone.having(STORE, APP).files().readText(LIST).contains("app default"));
  }

  @Test
  void theListsGroupCannotWriteIt() {
    across(Rule.PACKAGES_LIST_READ_ONLY)
        .among(Rule.PACKAGES_LIST_HAS_GIDS)
        .expect(0640, 0660, phone -> phone.files().stat(LIST).mode());
  }

  @Test
  void aRecordSaysThatItIsLoaded() {
    Pattern attributes =
        Pattern.compile(
            "<package name=\"org.app\".* loadingProgress=\"1.0\".*"
                + " domainSetId=\"\\w{8}-\\w{4}-4\\w{3}-[89ab]\\w{3}-\\w{12}\">");
    across(Rule.LOADING_PROGRESS_RECORDED)
        .onlyWith(phone -> attributes.matcher(phone.having(APP).files().readText(XML)).find());
  }

  @Test
  void aRecordHasItsInstallersUid() {
    List<String> attributes =
        List.of(" installerUid=\"10000\"", " loadingCompletedTime=", " buildFingerprint=");
    across(Rule.INSTALLER_UID_RECORDED)
        .expect(
            attributes,
            List.of(),
            phone -> {
              String xml = phone.having(STORE).havingFrom(STORE, APP).files().readText(XML);
              return attributes.stream().filter(xml::contains).toList();
            });
  }
}
