package dev.pmsim.cli.internal.adb;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChannelTest {
  private static final byte[] PAYLOAD = new byte[1 << 20];

  private final Link link = new Link(OutputStream.nullOutputStream(), Duration.ZERO);

  @Test
  void aClientThatIgnoresFlowControlRunsOutOfRoom() throws IOException {
    Channel deaf = new Channel(1, 1, link);
    fill(deaf);

    assertThatThrownBy(() -> new Channel(2, 2, link).onWrite(PAYLOAD))
        .isInstanceOf(ProtocolException.class)
        .hasMessageContaining("bytes that nothing reads");
  }

  @Test
  void roomComesBackHoweverAStreamEnds() throws IOException {
    List<Service> endings =
        List.of(
            (in, out) -> {},
            (in, out) -> in.skipNBytes(1),
            (in, out) -> in.skipNBytes(3L * PAYLOAD.length));
    for (Service ending : endings) {
      Channel channel = new Channel(1, 1, link);
      fill(channel);
      channel.serve(ending);
    }
    Channel aborted = new Channel(1, 1, link);
    fill(aborted);
    aborted.abort();

    assertThatCode(() -> fill(new Channel(2, 2, link))).doesNotThrowAnyException();
  }

  private static void fill(Channel channel) throws IOException {
    for (int i = 1; i < Link.MAX_UNREAD_BYTES / PAYLOAD.length; i++) {
      channel.onWrite(PAYLOAD);
    }
  }
}
