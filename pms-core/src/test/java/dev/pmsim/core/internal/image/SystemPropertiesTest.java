package dev.pmsim.core.internal.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SystemPropertiesTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anOldFileThatWentThroughWindows(String encoding) throws IOException {
    String text =
        """
        ro.build.version.sdk = 19\r
        # ro.debuggable=0\r
        import /oem/oem.prop\r
        ro.build.version.sdk=20\r
        ro.build.type=eng\r
        ro.product.cpu.abi=x86\r
        ro.product.cpu.abi2=armeabi\r
        ro.product.locale.language=de\r
        ro.product.locale.region=AT\r
        """;
    for (String mark : new String[] {"", "\ufeff"}) {
      var properties = SystemProperties.parse((mark + text).getBytes(Charset.forName(encoding)));
      assertThat(properties.platform().api()).isEqualTo(19);
      assertThat(properties.abis()).containsExactly("x86", "armeabi");
      assertThat(properties.locale()).isEqualTo("de-AT");
      assertThat(properties.debuggable()).isTrue();
      assertThat(properties.density()).isEqualTo(160);
    }
  }

  @Test
  void aNewFileHasOnlyItsPartitionsNames() {
    SystemProperties properties =
        parse("ro.system.product.cpu.abilist=x86_64,x86\nro.product.system.model=Phone=7");
    assertThat(properties.abis()).containsExactly("x86_64", "x86");
    assertThat(properties.productModel()).isEqualTo("Phone=7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ro.build.version.sdk=P", "ro.build.version.sdk=9"})
  void anUnusableLevelNamesTheFile(String text) {
    assertThatIOException().isThrownBy(parse(text)::platform).withMessageContaining("build.prop");
  }

  private static SystemProperties parse(String text) {
    return SystemProperties.parse(text.getBytes(UTF_8));
  }
}
