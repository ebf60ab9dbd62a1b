package dev.pmsim.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.pmsim.content.internal.PercentCoding;
import dev.pmsim.content.internal.UriSyntax;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UriTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          https://u:p@Ex.com:8443/a%20b+c?q=1#f | https | Ex.com | 8443 | /a b+c | q=1 | f
          http://ex.com                         | http  | ex.com | -1   | ''     |     |
          http://ex.com?a/b                     | http  | ex.com | -1   | ''     | a/b |
          http://ex.com#a?b                     | http  | ex.com | -1   | ''     |     | a?b
          http://ex.com:/                       | http  | ex.com | -1   | /      |     |
          http://ex.com:99999999999/            | http  | ex.com | -1   | /      |     |
          file:///sdcard/a                      | file  | ''     | -1   | /sdcard/a |  |
          file:/a                               | file  |        | -1   | /a     |     |
          mailto:a@b.c?subject=x                | mailto|        | -1   |        | subject=x |
          x:                                    | x     |        | -1   |        |     |
          //host/a                              |       | host   | -1   | /a     |     |
          a/b                                   |       |        | -1   | a/b    |     |
          /a/b:c                                | /a/b  |        | -1   |        |     |
          """)
  void splitsLeniently(
      String text,
      String scheme,
      String host,
      int port,
      String path,
      String query,
      String fragment) {
    assertThat(Uri.parse(text))
        .extracting(Uri::scheme, Uri::host, Uri::port, Uri::path, Uri::query, Uri::fragment)
        .containsExactly(scheme, host, port, path, query, fragment);
  }

  @Test
  void malformedEscapesBecomeReplacementCharacters() {
    assertThat(Uri.parse("/%C3%A9%ff").path()).isEqualTo("/é\uFFFD");
    assertThat(Uri.parse("/a%4").path()).isEqualTo("/a\uFFFD");
    assertThat(Uri.parse("/%zz").path()).isEqualTo("/\uFFFD\0z");
  }

  @Test
  void oldLevelsSkipAWholeMalformedEscape() {
    int last = Rule.URI_BAD_ESCAPE_TAKES_THREE.levels().last();

    assertThat(new UriSyntax("/%zz", new Platform(last)).path()).isEqualTo("/\uFFFD");
    assertThat(new UriSyntax("/%zz", new Platform(last + 1)).path()).isEqualTo("/\uFFFD\0z");
  }

  @Test
  void factoriesEncode() {
    assertThat(Uri.fromParts("package", "a.b/c")).hasToString("package:a.b%2Fc");
    assertThat(Uri.fromFile("/sdcard/é #1.apk")).hasToString("file:///sdcard/%C3%A9%20%231.apk");
    assertThatIllegalArgumentException().isThrownBy(() -> Uri.fromFile("a.apk"));
  }

  @Test
  void theHostDependsOnTheLevel() {
    assertHosts(Rule.URI_USER_INFO_ENDS_AT_LAST_AT, "http://a@b@c/", "b@c", "c");
    assertHosts(Rule.URI_BACKSLASH_ENDS_AUTHORITY, "http://a\\@b/", "b", "a");
    assertHosts(Rule.URI_PORT_IS_TRAILING_DIGITS, "http://[::1]:80/", "[", "[::1]");
  }

  private static void assertHosts(Rule rule, String uri, String before, String after) {
    int first = rule.levels().first();
    assertThat(new UriSyntax(uri, new Platform(first - 1)).host()).isEqualTo(before);
    assertThat(new UriSyntax(uri, new Platform(first)).host()).isEqualTo(after);
  }

  @Property(seed = "1", tries = 3000)
  void anyTextSplits(
      @ForAll @Chars({':', '/', '\\', '@', '?', '#', '%', '1', 'a'}) @StringLength(max = 12)
          String text,
      @ForAll @IntRange(min = 10, max = 36) int api) {
    UriSyntax uri = new UriSyntax(text, new Platform(api));

    assertThat(uri.host() == null).isEqualTo(uri.authority() == null);
    assertThat(uri.port() == -1 || uri.host() != null).isTrue();
    assertThat(uri.path() != null || text.contains(":")).isTrue();
    assertThat(uri.query() == null || uri.schemeSpecificPart().length() > 0).isTrue();
    assertThat(uri.fragment() == null || text.contains("#")).isTrue();
  }

  @Property(seed = "1", tries = 300)
  void decodingUndoesEncoding(@ForAll @StringLength(max = 20) String text) {
    assertThat(PercentCoding.decode(PercentCoding.encode(text, ""))).isEqualTo(text);
  }
}
