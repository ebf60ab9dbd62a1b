package dev.pmsim.content;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.internal.IntentText;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntentTextTest {
  @Test
  void printsAnIntentAsAndroidDoes() {
    Intent intent =
        Intent.of("A")
            .withCategory("z")
            .withCategory("b")
            .withData("https://h:1/secret")
            .withType("a/b")
            .withFlags(Intent.FLAG_ACTIVITY_NEW_TASK)
            .withPackage("p")
            .withComponent(new ComponentName("p", "p.C"))
            .withExtra("k", null);

    assertThat(intent)
        .hasToString(
            "Intent { act=A cat=[b,z] dat=https://h:1/... typ=a/b flg=0x10000000 pkg=p cmp=p/.C (has extras) }");
    assertThat(Intent.empty()).hasToString("Intent {  }");
  }

  @Test
  void readsAndWritesComponentNames() {
    assertThat(ComponentName.unflattenFromString("a.b/.C")).hasToString("ComponentInfo{a.b/a.b.C}");
    assertThat(ComponentName.unflattenFromString("a.b/")).isNull();
    assertThat(new ComponentName("a.b", "a.bc.D").flattenToShortString()).isEqualTo("a.b/a.bc.D");
  }

  @Test
  void eachLevelHidesMoreOfAUri() {
    assertUri(Rule.URI_TEXT_MASKS_CONTACTS, "tel:12-3", "tel:xxx-xxx-xxxx", "tel:xx-x");
    assertUri(Rule.URI_TEXT_HIDES_WEB_PATH, "http://h/p#f", "http://h/p", "http://h/...");
    assertUri(Rule.URI_TEXT_MASKS_NFC, "nfc:a.b", "nfc:a.b", "nfc:x.x");
    assertUri(Rule.URI_TEXT_HIDES_RTSP_PATH, "rtsp://h/p", "rtsp://h/p", "rtsp://h/...");
    assertUri(Rule.URI_TEXT_HIDES_EVERY_PATH, "package:a.b", "package:a.b", "package:");
    assertUri(Rule.URI_TEXT_HIDES_EVERY_PATH, "app://h/p", "app://h/p", "app://h/...");
  }

  private static void assertUri(Rule rule, String uri, String before, String after) {
    int first = rule.levels().first();
    assertThat(IntentText.safeString(Uri.parse(uri), new Platform(first - 1))).isEqualTo(before);
    assertThat(IntentText.safeString(Uri.parse(uri), new Platform(first))).isEqualTo(after);
  }

  @Test
  void dumpsAFilter() {
    IntentFilter filter =
        IntentFilter.builder()
            .action("A")
            .category("C")
            .scheme("s")
            .authority("*.h", 1)
            .path(new PatternMatcher("/.*", PatternMatcher.Type.SIMPLE_GLOB))
            .type("image/*")
            .autoVerify(true)
            .build();

    assertThat(dump(filter, 28))
        .containsExactly(
            "Action: \"A\"",
            "Category: \"C\"",
            "Scheme: \"s\"",
            "Authority: \".h\": 1 WILD",
            "Path: \"PatternMatcher{GLOB: /.*}\"",
            "Type: \"image\"",
            "mPriority=0, mOrder=0, mHasPartialTypes=true",
            "AutoVerify=true");
  }

  @Test
  void theDumpDependsOnTheLevel() {
    IntentFilter filter =
        IntentFilter.builder().action("z").action("b").type("a/b").priority(1).build();

    ApiRange always = Rule.FILTER_DUMP_ALWAYS_AUTO_VERIFY.levels();
    for (int api = always.first() - 1; api <= always.last() + 1; api++) {
      assertThat(dump(filter, api).contains("AutoVerify=false")).isEqualTo(always.contains(api));
    }
    int order = Rule.FILTER_DUMP_ORDER.levels().first();
    assertThat(dump(filter, order - 1)).endsWith("mPriority=1, mHasPartialTypes=false");
    assertThat(dump(filter, order)).endsWith("mPriority=1, mOrder=0, mHasPartialTypes=false");
    int statics = Rule.FILTER_DUMP_STATIC_TYPES.levels().first();
    assertThat(dump(filter, statics - 1)).contains("Type: \"a/b\"");
    assertThat(dump(filter, statics)).contains("StaticType: \"a/b\"");
    int hashed = Rule.FILTER_DUMP_ACTIONS_BY_HASH.levels().first();
    assertThat(dump(filter, hashed - 1)).startsWith("Action: \"z\"");
    assertThat(dump(filter, hashed)).startsWith("Action: \"b\"");
  }

  private static List<String> dump(IntentFilter filter, int api) {
    return IntentText.dump(filter, new Platform(api));
  }
}
