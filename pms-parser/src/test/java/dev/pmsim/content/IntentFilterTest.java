package dev.pmsim.content;

import static dev.pmsim.content.Intent.ACTION_VIEW;
import static dev.pmsim.content.PatternMatcher.Type.LITERAL;
import static dev.pmsim.content.PatternMatcher.Type.PREFIX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.content.Mismatch.Part;
import dev.pmsim.content.UriRelativeFilterGroup.Condition;
import dev.pmsim.content.internal.QueriesIntent;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntentFilterTest {
  private static final IntentFilter LINK =
      view()
          .scheme("https")
          .authority("*.example.com", 8443)
          .path(new PatternMatcher("/item/", PREFIX))
          .build();

  private static IntentFilter.Builder view() {
    return IntentFilter.builder().action(ACTION_VIEW);
  }

  private static Intent link(String uri) {
    return Intent.of(ACTION_VIEW).withData(uri);
  }

  @Test
  void theMostSpecificPartGivesTheMatchValue() {
    Intent intent = link("https://h:1/p");
    IntentFilter.Builder filter = view().scheme("https");

    assertThat(view().build().match(Intent.of(ACTION_VIEW))).isEqualTo(0x108000);
    assertThat(filter.build().match(intent)).isEqualTo(0x208000);
    assertThat(view().scheme("https").authority("H").build().match(intent)).isEqualTo(0x308000);
    assertThat(filter.authority("h", 1).build().match(intent)).isEqualTo(0x408000);
    assertThat(filter.path(new PatternMatcher("/p", LITERAL)).build().match(intent))
        .isEqualTo(0x508000);
    assertThat(filter.schemeSpecificPart(new PatternMatcher("//h", PREFIX)).build().match(intent))
        .isEqualTo(0x588000);
    assertThat(filter.type("a/b").build().match(intent.withType("a/b"))).isEqualTo(0x608000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HTTPS://a.example.com:8443/item/1 | scheme: the intent has "HTTPS", the filter has https
          https://example.com:8443/item/1 | host: the intent has "example.com", the filter has *.example.com:8443
          https://a.example.com/item/1 | port: the intent has none, the filter has *.example.com:8443
          https://a.example.com:8443/Item/1 | path: the intent has "/Item/1", the filter has PatternMatcher{PREFIX: /item/}
          """)
  void namesThePartOfTheUriThatFailed(String uri, String why) {
    assertThat(LINK.match(link(uri))).isEqualTo(IntentFilter.NO_MATCH_DATA);
    assertThat(LINK.mismatch(link(uri)).orElseThrow()).hasToString(why);
  }

  @Test
  void namesTheOtherParts() {
    Intent good = link("https://a.example.com:8443/item/1");
    IntentFilter ssp =
        view().scheme("tel").schemeSpecificPart(new PatternMatcher("1", LITERAL)).build();

    assertThat(LINK.mismatch(good)).isEmpty();
    assertMiss(LINK, good.withAction("x"), IntentFilter.NO_MATCH_ACTION, Part.ACTION, "x");
    assertMiss(LINK, good.withCategory("c"), IntentFilter.NO_MATCH_CATEGORY, Part.CATEGORY, "c");
    assertMiss(LINK, good.withType("a/b"), IntentFilter.NO_MATCH_TYPE, Part.TYPE, "a/b");
    assertMiss(ssp, link("tel:2"), IntentFilter.NO_MATCH_DATA, Part.SCHEME_SPECIFIC_PART, "2");
    assertMiss(
        view().build(),
        Intent.empty().withType("a/b"),
        IntentFilter.NO_MATCH_DATA,
        Part.TYPE,
        "a/b");
  }

  private static void assertMiss(
      IntentFilter filter, Intent intent, int code, Part part, String had) {
    assertThat(filter.match(intent)).isEqualTo(code);
    assertThat(filter.mismatch(intent).orElseThrow())
        .extracting(Mismatch::part, Mismatch::intentHad)
        .containsExactly(part, had);
  }

  @Test
  void pathsNeedAHostAndHostsNeedAScheme() {
    PatternMatcher other = new PatternMatcher("/other", LITERAL);

    assertThat(view().scheme("s").path(other).build().match(link("s://h/p"))).isPositive();
    assertThat(view().authority("other").build().match(Intent.of(ACTION_VIEW))).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "image/png, image/png, , true",
    "image/png, IMAGE/PNG, , false",
    "image/png, image/*, , true",
    "image/*, image/png, content://a, true",
    "image/*, image/png, file:///a, true",
    "image/*, image/png, http://a, false",
    "image/*, image, , true",
    "image/*, imagex/png, , false",
    "*/*, junk, , true",
    "image/png, */*, , true",
    "image/png, */png, , false",
    "*/*, , content://a, false"
  })
  void matchesTypes(String declared, String type, String uri, boolean expected) {
    Intent intent = (uri == null ? Intent.empty() : link(uri)).withType(type);

    assertThat(view().type(declared).build().match(intent) > 0).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "*", "text", "text/", "/plain"})
  void refusesAMalformedType(String type) {
    assertThatThrownBy(() -> view().type(type))
        .isInstanceOf(MalformedMimeTypeException.class)
        .hasMessage(type);
  }

  @Test
  void theFirstUriGroupThatAppliesDecides() {
    Condition secret =
        new Condition(UriRelativeFilterGroup.Part.QUERY, new PatternMatcher("k=1", LITERAL));
    Condition top =
        new Condition(UriRelativeFilterGroup.Part.FRAGMENT, new PatternMatcher("top", LITERAL));
    IntentFilter filter =
        view()
            .scheme("s")
            .authority("h")
            .uriGroup(new UriRelativeFilterGroup(false, List.of(secret)))
            .uriGroup(new UriRelativeFilterGroup(true, List.of(top)))
            .build();

    assertThat(filter.match(link("s://h/?k=2#top"))).isEqualTo(0x508000);
    assertThat(filter.match(link("s://h/?a=b&k=1#top"))).isNegative();
    assertThat(filter.match(link("s://h/?a=b;k=1#top"))).isNegative();
    assertThat(filter.match(link("s://h/"))).isNegative();
  }

  @ParameterizedTest
  @CsvSource({
    "*, https://*/*, true",
    "*, *://a.example.com/item/, true",
    "*, https://a.example.com:1/*, true",
    "*, https://other.org/*, false",
    "*, https://*/other, false",
    "*, http://*/*, false",
    "other, https://*/*, false"
  })
  void aQueriesIntentHasWildcards(String action, String uri, boolean expected) {
    QueriesIntent query = new QueriesIntent(Intent.of(action).withData(uri), new Platform(30));

    assertThat(query.matches(LINK, List.of())).isEqualTo(expected);
    assertThat(query.matches(LINK, List.of(ACTION_VIEW))).isFalse();
  }

  @Test
  void aQueriesIntentWithoutAHostSeesBrowsers() {
    ApiRange loose = Rule.QUERIES_NO_HOST_SEES_WILD_HOSTS.levels();
    IntentFilter browser = view().scheme("https").authority("*").build();

    for (int api = loose.first() - 1; api <= loose.last() + 1; api++) {
      QueriesIntent query = new QueriesIntent(link("https:/*"), new Platform(api));
      assertThat(query.matches(browser, List.of())).isTrue();
      assertThat(query.matches(LINK, List.of())).isEqualTo(loose.contains(api));
    }
  }

  @Test
  void toBuilderKeepsEverything() {
    IntentFilter full =
        LINK.toBuilder()
            .category("c")
            .type("a/*")
            .priority(3)
            .order(2)
            .autoVerify(true)
            .label("L")
            .build();

    assertThat(full.toBuilder().build()).isEqualTo(full).hasSameHashCodeAs(full);
    assertThat(full.toBuilder().priority(0).build()).isNotEqualTo(full);
  }
}
