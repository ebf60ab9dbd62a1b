package dev.pmsim.cli.internal.adb;

import static dev.pmsim.cli.internal.adb.WireClient.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.adb.WireClient.Message;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each level says of itself, and that it has just that. */
class HandshakeTest {
  private static final String PRODUCT =
      "device::ro.product.name=[^;]+;ro.product.model=[^;]+;ro.product.device=[^;]+;";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          10 | 0x01000000 |    4096 |
          23 | 0x01000000 |    4096 |
          24 | 0x01000000 |  262144 | shell_v2,cmd
          27 | 0x01000000 |  262144 | shell_v2,cmd,stat_v2
          28 | 0x01000001 | 1048576 | shell_v2,cmd,stat_v2
          34 | 0x01000001 | 1048576 | shell_v2,cmd,stat_v2,fixed_push_mkdir,abb,abb_exec,ls_v2
          """)
  void greets(int api, int version, int maxPayload, String features) throws IOException {
    Message greeting = greeting(api);

    assertThat(greeting)
        .extracting(Message::command, Message::arg0, Message::arg1)
        .containsExactly("CNXN", version, maxPayload);
    assertThat(new String(greeting.payload(), UTF_8))
        .matches(
            (api == 10 ? "device::" : PRODUCT)
                + (features == null ? "\0" : "features=" + features));
  }

  @Test
  void theBannerGrowsWithTheLevel() throws IOException {
    assertBannerGains(Rule.ADB_BANNER_PROPERTIES, "ro.product.model=");
    assertBannerGains(Rule.ADB_SHELL_V2, "shell_v2");
    assertBannerGains(Rule.ADB_STAT_V2, "stat_v2");
    assertBannerGains(Rule.ADB_ABB, "abb_exec");
    assertBannerGains(Rule.ADB_LS_V2, "ls_v2");
  }

  @Test
  void servicesArriveWithTheirLevel() throws IOException {
    assertArrives(Rule.ADB_EXEC, "exec:echo");
    assertArrives(Rule.ADB_UNROOT, "unroot:");
    assertArrives(Rule.ADB_SHELL_V2, "shell,v2,raw:echo");
    assertArrives(Rule.ADB_ABB, "abb_exec:package\0path\0android");
  }

  @Test
  void onlyOldLevelsVerifyChecksums() throws IOException {
    int first = Rule.ADB_NO_CHECKSUMS.levels().first();
    byte[] frame = WireClient.frame("CNXN", 0x01000000, 4096, bytes("host::"));
    frame[16]++;
    try (Served served = Served.at(first - 1);
        WireClient client = new WireClient(served.server().port())) {
      client.sendRaw(frame);
      client.awaitHangUp();
      assertThat(served.log()).contains("wrong checksum");
    }
    try (Served served = Served.at(first);
        WireClient client = new WireClient(served.server().port())) {
      client.sendRaw(frame);
      assertThat(client.next())
          .as("its own version, and the smaller payload")
          .extracting(Message::arg0, Message::arg1)
          .containsExactly(0x01000001, 4096);
    }
  }

  @Test
  void aPropertyCannotAddAFieldToTheBanner() {
    Frame greeting = new Dialect(new Platform(23), name -> "x;features=cmd").greeting(0);

    assertThat(new String(greeting.payload, UTF_8)).doesNotContain(";features");
  }

  private static Message greeting(int api) throws IOException {
    try (Served served = Served.at(api);
        WireClient client = new WireClient(served.server().port())) {
      return client.greet(1 << 20);
    }
  }

  private static void assertBannerGains(Rule rule, String text) throws IOException {
    int first = rule.levels().first();
    assertThat(new String(greeting(first - 1).payload(), UTF_8)).doesNotContain(text);
    assertThat(new String(greeting(first).payload(), UTF_8)).contains(text);
  }

  private static void assertArrives(Rule rule, String service) throws IOException {
    try (Served before = Served.at(rule.levels().first() - 1);
        Served after = Served.at(rule.levels().first())) {
      assertThat(before.refuses(service)).isTrue();
      assertThat(after.call(service)).isNotEmpty();
    }
  }
}
