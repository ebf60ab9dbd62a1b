package dev.pmsim.parser;

import static dev.pmsim.parser.Manifests.application;
import static dev.pmsim.parser.Manifests.filter;
import static dev.pmsim.parser.Manifests.filtering;
import static dev.pmsim.parser.Manifests.manifest;
import static dev.pmsim.parser.Manifests.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.PatternMatcher;
import dev.pmsim.parser.internal.model.ActivityRecord;
import dev.pmsim.parser.internal.model.ProviderRecord;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The application and its components, compiled and as text. */
final class ComponentsTest {
  private final Manifests manifests;

  ComponentsTest(@TempDir Path directory) {
    manifests = new Manifests(directory);
  }

  @Test
  void readsTheApplication() throws Exception {
    Application app =
        manifests
            .parse(
                28,
                manifest(
                    target(28)
                        + """
        <application a:name='App' a:label='Notes' a:debuggable='true' a:testOnly='true'
            a:backupAgent='.Agent' a:allowClearUserData='false' a:appCategory='news'>
          <meta-data a:name='text' a:value='x'/><meta-data a:name='number' a:value='12'/>
          <meta-data a:name='flag' a:value='true'/><meta-data a:name='ratio' a:value='1.5'/>
          <meta-data a:name='id' a:resource='@0x01020304'/>
        </application>"""))
            .application();

    assertThat(app.className()).isEqualTo("a.b.App");
    assertThat(app.nonLocalizedLabel()).isEqualTo("Notes");
    assertThat(app.backupAgentName()).isEqualTo("a.b.Agent");
    assertThat(app.category()).isEqualTo(5);
    assertThat(app.taskAffinity()).isEqualTo("a.b");
    assertThat(app.flags()).isEqualTo(0x3009bf06);
    assertThat(app.metaData())
        .containsExactly(
            entry("text", "x"),
            entry("number", 12),
            entry("flag", true),
            entry("ratio", 1.5f),
            entry("id", 0x01020304));
  }

  @Test
  void componentsInheritFromTheApplicationUnlessTheySayOtherwise() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            28,
            manifest(
                """
        <application a:permission='p.APP' a:process=':main' a:taskAffinity='a.task'>
          <activity a:name='.Plain'/>
          <activity a:name='c.d.Own' a:permission='' a:process='c.d' a:taskAffinity='' a:enabled='false'/>
        </application>"""));

    assertThat(pkg.activities())
        .extracting(
            Activity::name,
            Activity::permission,
            Activity::processName,
            Activity::taskAffinity,
            Activity::enabled)
        .containsExactly(
            tuple("a.b.Plain", "p.APP", "a.b:main", "a.task", true),
            tuple("c.d.Own", null, "c.d", null, false));
  }

  @Test
  void anAliasTakesItsTargetsLooksButNotItsPermission() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            28,
            application(
                "<activity a:name='.A' a:label='A' a:permission='p.A' a:launchMode='singleTask' a:process=':p' a:noHistory='true'/>"
                    + "<activity-alias a:name='.B' a:targetActivity='A'>"
                    + filter("")
                    + "</activity-alias>"));

    assertThat(pkg.activities())
        .extracting(
            Activity::targetActivity,
            Activity::label,
            Activity::permission,
            Activity::launchMode,
            Activity::processName,
            Activity::flags,
            Activity::exported)
        .containsExactly(
            tuple(null, "A", "p.A", 2, "a.b:p", 0x80, false),
            tuple("a.b.A", "A", null, 2, "a.b:p", 0x80, true));
  }

  @Test
  void readsHowAnActivityIsShown() throws Exception {
    Activity activity =
        manifests
            .parse(
                28,
                manifest(
                    target(23)
                        + """
        <application>
          <activity a:name='.A' a:screenOrientation='portrait' a:configChanges='locale'>
            <layout a:defaultWidth='200dp' a:defaultHeight='50%'/>
          </activity>
          <meta-data a:name='android.max_aspect' a:value='2.5'/>
        </application>"""))
            .activities()
            .get(0);

    assertThat(activity.resizeMode()).isEqualTo(6);
    assertThat(activity.configChanges()).isEqualTo(7);
    assertThat(activity.maxAspectRatio()).isEqualTo(2.5f);
    assertThat(activity.windowLayout())
        .isEqualTo(new ActivityRecord.Layout(200, -1, -1, 0.5f, 0x11));
  }

  @Test
  void onlyServicesAndProvidersKeepAFilterWithoutAnAction() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            28,
            application(
                """
        <activity a:name='.A'><intent-filter/></activity>
        <receiver a:name='.R'><intent-filter/></receiver>
        <service a:name='.S' a:isolatedProcess='true'><intent-filter/></service>"""));

    assertThat(pkg.activities().get(0).exported()).isFalse();
    assertThat(pkg.receivers().get(0).filters()).isEmpty();
    assertThat(pkg.services())
        .extracting(Service::exported, Service::flags, service -> service.filters().size())
        .containsExactly(tuple(true, 2, 1));
  }

  @Test
  void readsAProvider() throws Exception {
    Provider provider =
        manifests
            .parse(
                28,
                application(
                    """
        <provider a:name='.P' a:authorities='one;two' a:permission='p.ALL' a:readPermission='p.READ' a:initOrder='4'>
          <grant-uri-permission a:path='/loses' a:pathPrefix='/shared'/>
          <grant-uri-permission/>
          <path-permission a:pathPattern='/a.*' a:permission='p.BOTH' a:writePermission='p.WRITE'/>
          <path-permission a:path='/unguarded'/>
        </provider>"""))
            .providers()
            .get(0);

    assertThat(provider.authority()).isEqualTo("one;two");
    assertThat(provider.permission()).isNull();
    assertThat(provider.readPermission()).isEqualTo("p.READ");
    assertThat(provider.writePermission()).isEqualTo("p.ALL");
    assertThat(provider.initOrder()).isEqualTo(4);
    assertThat(provider.grantUriPermissions()).isTrue();
    assertThat(provider.uriPermissionPatterns())
        .containsExactly(new PatternMatcher("/shared", PatternMatcher.Type.PREFIX));
    assertThat(provider.pathPermissions())
        .containsExactly(
            new ProviderRecord.GuardedPath(
                new PatternMatcher("/a.*", PatternMatcher.Type.SIMPLE_GLOB), "p.BOTH", "p.WRITE"));
  }

  @Test
  void readsEveryPartOfAFilter() throws Exception {
    ParsedPackage pkg =
        manifests.parse(
            34,
            filtering(
                """
        <category a:name='a.CAT'/>
        <data a:scheme='https' a:host='x.org' a:port='8443' a:mimeType='text/*' a:sspPrefix='//x'/>
        <data a:port='1' a:pathSuffix='.pdf' a:pathAdvancedPattern='/[a-z]+' a:path='/p'/>"""));

    assertThat(pkg.activities().get(0).filters())
        .containsExactly(
            IntentFilter.builder()
                .action("a.GO")
                .category("a.CAT")
                .scheme("https")
                .authority("x.org", 8443)
                .type("text/*")
                .schemeSpecificPart(new PatternMatcher("//x", PatternMatcher.Type.PREFIX))
                .path(new PatternMatcher("/p", PatternMatcher.Type.LITERAL))
                .path(new PatternMatcher("/[a-z]+", PatternMatcher.Type.ADVANCED_GLOB))
                .path(new PatternMatcher(".pdf", PatternMatcher.Type.SUFFIX))
                .build());
  }

  @Test
  void aHostilePathPatternMatchesInOnePass() throws Exception {
    String pattern = ".*a".repeat(2000) + "b";
    ParsedPackage pkg =
        manifests.parse(
            28, filtering("<data a:scheme='s' a:host='h' a:pathPattern='" + pattern + "'/>"));

    Intent intent = Intent.of("a.GO").withData("s://h/" + "a".repeat(50_000));
    assertThat(pkg.activities().get(0).filters().get(0).match(intent))
        .isEqualTo(IntentFilter.NO_MATCH_DATA);
  }
}
