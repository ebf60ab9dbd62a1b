package dev.pmsim.rules;

import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Sides.across;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.ResolveInfo;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.Filter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a query finds, and in which order. */
class QueryRulesTest {
  private static final String EDIT = "com.example.EDIT";
  private static final Filter EDITS = Filter.filter(EDIT);
  private static final Apk MODERN = APP.targetSdk(30);

  @Test
  void aPlainSystemAppLosesItsPriority() {
    across(Rule.PRIORITY_NEEDS_PRIVILEGE)
        .expect(
            0,
            50,
            phone ->
                phone
                    .preinstalled(APP.activity(".Edit", EDITS.priority(50)))
                    .shell()
                    .queryIntentActivities(Intent.of(EDIT))
                    .get(0)
                    .priority());
  }

  @Test
  void systemAppsComeFirst() {
    Apk system = OTHER.activity(".Edit", EDITS);
    // The update registers the system app's filter again, after the ordinary app's.
    across(Rule.SYSTEM_RESULTS_FIRST)
        .expect(
            List.of(OTHER.packageName(), NOTES),
            List.of(NOTES, OTHER.packageName()),
            phone ->
                editors(
                    phone
                        .preinstalled(system)
                        .having(APP.activity(".Edit", EDITS), system.version(2))));
  }

  @Test
  void tiesAreSortedByPackage() {
    across(Rule.RESULTS_SORTED_BY_PACKAGE)
        .expect(
            List.of(NOTES, OTHER.packageName()),
            List.of(OTHER.packageName(), NOTES),
            phone ->
                editors(
                    phone.having(OTHER.activity(".Edit", EDITS), APP.activity(".Edit", EDITS))));
  }

  @Test
  void aModernAppSeesOnlyWhatItQueries() {
    Apk querying =
        MODERN.inManifest("<queries><package android:name='com.example.other'/></queries>");
    across(Rule.PACKAGE_VISIBILITY)
        .expect(
            List.of(true, false, true),
            List.of(true, true, true),
            phone ->
                Stream.of(APP, MODERN, querying)
                    .map(app -> seesOther(phone.having(OTHER, app)))
                    .toList());
  }

  @Test
  void anAppSeesWhoDefinesItsPermissions() {
    String read = "com.example.READ";
    across(Rule.VISIBLE_BY_PERMISSION)
        .among(Rule.PACKAGE_VISIBILITY)
        .onlyWith(
            phone ->
                seesOther(
                    phone.having(OTHER.permission(read, "normal"), MODERN.usesPermission(read))));
  }

  @Test
  void anUnapprovedWebLinkGoesToTheBrowsers() {
    Filter web =
        Filter.filter(Intent.ACTION_VIEW)
            .category(Intent.CATEGORY_DEFAULT, Intent.CATEGORY_BROWSABLE)
            .scheme("http", "https");
    Intent link =
        Intent.of(Intent.ACTION_VIEW)
            .withData("https://example.com/")
            .withCategory(Intent.CATEGORY_BROWSABLE);
    across(Rule.WEB_LINKS_NEED_APPROVAL)
        .expect(
            List.of(OTHER.packageName()),
            List.of(NOTES, OTHER.packageName()),
            phone ->
                packagesOf(
                    phone
                        .having(
                            APP.activity(".Link", web.host("example.com")),
                            OTHER.activity(".Browser", web))
                        .shell()
                        .queryIntentActivities(link, QueryFlag.MATCH_DEFAULT_ONLY)));
  }

  @Test
  void aPreferenceOutlastsACompetitor() {
    Filter edits = EDITS.category(Intent.CATEGORY_DEFAULT);
    Apk third = Apk.apk("com.example.third").activity(".Edit", edits);
    across(Rule.PREFERENCE_SURVIVES_REMOVAL)
        .expect(
            NOTES,
            "android",
            phone -> {
              phone
                  .having(APP.activity(".Edit", edits), OTHER.activity(".Edit", edits), third)
                  .shell()
                  .setPreferredActivity(Intent.of(EDIT), new ComponentName(NOTES, NOTES + ".Edit"));
              phone.device().uninstall(third.packageName());
              return phone
                  .shell()
                  .resolveActivity(Intent.of(EDIT), QueryFlag.MATCH_DEFAULT_ONLY)
                  .orElseThrow()
                  .componentName()
                  .packageName();
            });
  }

  @Test
  void anInstallerThatIsNotThereIsNotReported() {
    across(Rule.INSTALLER_MUST_EXIST)
        .expect(
            Optional.empty(),
            Optional.of(OTHER.packageName()),
            phone -> phone.havingFrom(OTHER, APP).info(APP).installerPackageName());
  }

  @Test
  void anUninstalledInstallerIsForgottenForGood() {
    across(Rule.INSTALLER_FORGOTTEN)
        .expect(
            Optional.empty(),
            Optional.of(OTHER.packageName()),
            phone -> {
              phone.having(OTHER).havingFrom(OTHER, APP).device().uninstall(OTHER.packageName());
              return phone.having(OTHER).info(APP).installerPackageName();
            });
  }

  private static boolean seesOther(Phone phone) {
    return phone.shell().asPackage(NOTES).getPackageInfo(OTHER.packageName()).isPresent();
  }

  private static List<String> editors(Phone phone) {
    return packagesOf(phone.shell().queryIntentActivities(Intent.of(EDIT)));
  }

  private static List<String> packagesOf(List<ResolveInfo> results) {
    return results.stream().map(result -> result.componentName().packageName()).toList();
  }
}
