package dev.pmsim.rules;

import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.DATA_DIR;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Phone.PACKAGES_XML;
import static dev.pmsim.rules.Sides.across;

import dev.pmsim.core.EnabledState;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the files in /data/system hold. */
class SettingsRulesTest {
  private static final String PACKAGES_LIST = "/data/system/packages.list";
  private static final String RESTRICTIONS = "/data/system/users/0/package-restrictions.xml";
  private static final String OLD_GRANTS = "/data/system/users/0/runtime-permissions.xml";
  private static final String APEX_GRANTS =
      "/data/misc_de/0/apexdata/com.android.permission/runtime-permissions.xml";
  private static final String CAMERA = "android.permission.CAMERA";
  private static final String INTERNET = "android.permission.INTERNET";

  @Test
  void theEnabledStateIsKeptPerUser() {
    across(Rule.RESTRICTIONS_FILE)
        .expect(
            List.of(RESTRICTIONS),
            List.of(PACKAGES_XML),
            phone -> {
              phone.having(APP).root().setApplicationEnabledSetting(NOTES, EnabledState.DISABLED);
              return filesThatMatch(phone, "name=\"com.example.notes\"[^>]* enabled=\"");
            });
  }

  @Test
  void othersCannotReadPackagesXml() {
    across(Rule.RESTRICTIONS_FILE)
        .expect(0660, 0664, phone -> phone.files().stat(PACKAGES_XML).mode());
  }

  @Test
  void packagesXmlStartsWithAVersion() {
    across(Rule.VERSION_ELEMENT)
        .expect(
            List.of("<version ", " publicFlags="),
            List.of("<last-platform-version ", " flags="),
            phone -> {
              String xml = phone.having(APP).files().readText(PACKAGES_XML);
              return Stream.of("<version ", "<last-platform-version ", " publicFlags=", " flags=")
                  .filter(xml::contains)
                  .limit(2)
                  .toList();
            });
  }

  @Test
  void theFirstInstallTimeIsKeptPerUser() {
    across(Rule.FIRST_INSTALL_TIME_PER_USER)
        .expect(
            List.of(RESTRICTIONS),
            List.of(PACKAGES_XML),
            phone ->
                filesThatMatch(
                    phone.having(APP),
                    "name=\"com.example.notes\"[^>]* (it|first-install-time)=\"1941f297c00\""));
  }

  @Test
  void runtimeGrantsAreKeptInTheApex() {
    across(Rule.RUNTIME_PERMISSIONS_IN_APEX)
        .among(Rule.RUNTIME_PERMISSIONS)
        .expect(
            List.of(APEX_GRANTS),
            List.of(OLD_GRANTS),
            phone -> {
              phone
                  .having(APP.usesPermission(CAMERA))
                  .shell()
                  .grantRuntimePermission(NOTES, CAMERA);
              return filesThatGrant(phone, CAMERA);
            });
  }

  @Test
  void installGrantsAreKeptWithTheRuntimeOnes() {
    across(Rule.GRANTS_IN_PERMISSION_FILE)
        .expect(
            List.of(APEX_GRANTS),
            List.of(PACKAGES_XML),
            phone -> filesThatGrant(phone.having(APP.usesPermission(INTERNET)), INTERNET));
  }

  @Test
  void theReserveCopyReplacesADamagedFile() {
    across(Rule.RESERVE_COPY)
        .expect(
            Optional.of("com.example.other"),
            Optional.empty(),
            phone -> {
              phone
                  .having(OTHER)
                  .havingFrom(OTHER, APP)
                  .files()
                  .write(PACKAGES_XML, "<packages><pack");
              return phone
                  .rebooted()
                  .shell()
                  .getPackageInfo(NOTES)
                  .flatMap(PackageInfo::installerPackageName);
            });
  }

  @Test
  void theDataDirectoryIsNamedThroughItsUser() {
    across(Rule.DATA_DIR_BY_USER)
        .expect(
            "/data/user/0/" + NOTES,
            DATA_DIR,
            phone -> phone.having(APP).application(APP).dataDir());
  }

  @Test
  void packagesListHasGids() {
    across(Rule.PACKAGES_LIST_HAS_GIDS)
        .expect(
            List.of("3003"),
            List.of(),
            phone -> columns(phone, APP.usesPermission(INTERNET), 5, 6));
  }

  @Test
  void theLabelNamesTheTarget() {
    across(Rule.SEINFO_HAS_TARGET)
        .among(Rule.PACKAGES_LIST_HAS_GIDS)
        .expect(
            List.of("default:targetSdkVersion=28"),
            List.of("default"),
            phone -> columns(phone, APP, 4, 5));
  }

  @Test
  void packagesListHasTheVersion() {
    across(Rule.PACKAGES_LIST_HAS_VERSION)
        .expect(List.of("0", "7"), List.of(), phone -> columns(phone, APP.version(7), 6, 8));
  }

  @Test
  void packagesListHasTheInstaller() {
    across(Rule.PACKAGES_LIST_HAS_INSTALLER)
        .expect(List.of("1", "@null"), List.of(), phone -> columns(phone, APP, 8, 10));
  }

  @Test
  void theLabelMarksAPrivilegedApp() {
    across(Rule.SEINFO_MARKS_PRIVILEGED)
        .among(Rule.PRIV_APP)
        .onlyWith(
            phone ->
                columns(phone.preinstalled("/system/priv-app", APP), APP, 4, 5)
                    .get(0)
                    .startsWith("default:privapp"));
  }

  /** Installs the app, after another so that it is not the first, and returns part of its line. */
  private static List<String> columns(Phone phone, Apk app, int from, int to) throws IOException {
    return phone
        .having(OTHER, app)
        .files()
        .readText(PACKAGES_LIST)
        .lines()
        .filter(line -> line.startsWith(NOTES + " "))
        .map(line -> Stream.of(line.split(" ")).limit(to).skip(from).toList())
        .findFirst()
        .orElseThrow();
  }

  private static List<String> filesThatGrant(Phone phone, String permission) throws IOException {
    return filesThatMatch(
        phone,
        "(?s)<(package|pkg) name=\"com.example.notes\"((?!<(package|pkg|shared-user) ).)*?\""
            + permission);
  }

  private static List<String> filesThatMatch(Phone phone, String regex) throws IOException {
    List<String> matching = new ArrayList<>();
    for (String file : List.of(PACKAGES_XML, RESTRICTIONS, OLD_GRANTS, APEX_GRANTS)) {
      String text = phone.files().exists(file) ? phone.files().readText(file) : "";
      // Certificates are long enough to overflow the matcher's stack.
      if (Pattern.compile(regex).matcher(text.replaceAll("[0-9a-f]{64,}", "")).find()) {
        matching.add(file);
      }
    }
    return matching;
  }
}
