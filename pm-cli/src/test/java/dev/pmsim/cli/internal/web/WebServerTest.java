package dev.pmsim.cli.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.image.SampleApps;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The server as any HTTP client sees it. Raw sockets, since the JDK's client fixes Host. */
class WebServerTest {
  private static final int LIMIT = 1 << 20;
  private static final byte[] NOTHING = new byte[0];

  private Device device;
  private WebServer server;

  @BeforeEach
  void start() throws IOException {
    device = Device.inMemory(DeviceConfig.defaults());
    server = WebServer.start(device, 0, LIMIT);
  }

  @AfterEach
  void stop() {
    server.close();
    device.close();
  }

  @Test
  void servesThePageUnderBothLoopbackNames() throws IOException {
    for (String host : List.of("127.0.0.1:", "localhost:")) {
      assertThat(send("GET /", NOTHING, "Host: " + host + server.port()))
          .startsWith("HTTP/1.1 200")
          .containsIgnoringCase("Content-Security-Policy: default-src 'none'")
          .contains("<title>pmsim</title>");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Accept: */*",
        "Host: other.example:PORT",
        "Host: 127.0.0.1.other.example:PORT",
        "Host: 127.0.0.1",
        "Host: 127.0.0.1:PORT|Host: other.example",
        "Host: 127.0.0.1:PORT|Origin: http://other.example",
        "Host: 127.0.0.1:PORT|Origin: http://127.0.0.1:1",
        "Host: 127.0.0.1:PORT|Origin: null",
        "Host: 127.0.0.1:PORT|Sec-Fetch-Site: cross-site"
      })
  void aForeignHostOrOriginIsRefused(String headers) throws IOException {
    String[] lines = headers.replace("PORT", "" + server.port()).split("\\|");

    assertThat(send("GET /api/state?log=0&changes=0", NOTHING, lines)).startsWith("HTTP/1.1 403");
    assertThat(send("POST /api/upload", SampleApps.NOTES.apk(), lines)).startsWith("HTTP/1.1 403");
    assertThat(uploads()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "GET /api/uninstall?package=android, 404",
    "GET /../WebServer.class, 404",
    "GET /WebServer.class, 404",
    "DELETE /, 405",
    "GET /api/state?log=x&changes=0, 400",
    "GET /api/app, 400",
    "GET /api/app?package=a.b, 404",
    "GET /api/icon?package=android, 404",
    "POST /api/flow/press?id=7&button=INSTALL, 410"
  })
  void aBadRequestGetsAReason(String request, int status) throws IOException {
    assertThat(send(request, NOTHING, host()))
        .startsWith("HTTP/1.1 " + status)
        .contains("{\"error\":");
  }

  @Test
  void anUploadOverTheLimitIsRefusedWhetherOrNotItSaysItsSize() throws IOException {
    String chunk =
        Integer.toHexString(LIMIT + 1) + "\r\n" + "x".repeat(LIMIT + 1) + "\r\n0\r\n\r\n";

    assertThat(send("POST /api/upload", NOTHING, host(), "Content-Length: " + (LIMIT + 1)))
        .startsWith("HTTP/1.1 413")
        .contains("limit of 1 MiB");
    assertThat(
            send("POST /api/upload", chunk.getBytes(UTF_8), host(), "Transfer-Encoding: chunked"))
        .startsWith("HTTP/1.1 413");
    assertThat(uploads()).isEmpty();
  }

  @Test
  void anUploadThatBreaksOffOrDoesNotFitLeavesNothing() throws IOException {
    assertThat(send("POST /api/upload", new byte[10], host(), "Content-Length: 5000"))
        .doesNotStartWith("HTTP/1.1 200");
    device.faults().fillDisk();
    assertThat(upload()).startsWith("HTTP/1.1 507");
    assertThat(uploads()).isEmpty();
  }

  @Test
  void aButtonThatIsNotShowingDoesNothing() throws IOException {
    upload();

    assertThat(send("POST /api/flow/press?id=1&button=INSTALL", NOTHING, host()))
        .contains("\"kind\":\"ANONYMOUS_SOURCE\"");
    assertThat(send("POST /api/flow/back?id=1", NOTHING, host())).contains("\"kind\":\"CLOSED\"");
    assertThat(uploads()).isEmpty();
  }

  @Test
  void abandonedUploadsAreBoundedAndGoWithTheServer() throws IOException {
    for (int i = 0; i < 10; i++) {
      upload();
    }
    assertThat(uploads()).hasSize(8);

    server.close();

    assertThat(uploads()).isEmpty();
    assertThatThrownBy(this::upload).isInstanceOf(ConnectException.class);
  }

  @Test
  void whatAKilledServerLeftIsDeletedByTheNext() throws IOException {
    device.files().write("/data/local/tmp/web-upload-1.apk", "left");
    device.files().write("/data/local/tmp/mine.apk", "kept");

    WebServer.start(device, 0).close();

    assertThat(uploads()).containsExactly("mine.apk");
  }

  @Test
  void changesComeAsOneBatchOnceTheDeviceIsQuiet(@TempDir Path directory) throws IOException {
    for (SampleApps app : List.of(SampleApps.MAIL, SampleApps.MAPS)) {
      device.install(Files.write(directory.resolve("app.apk"), app.apk()));
    }

    assertThat(send("GET /api/state?log=0&changes=0", NOTHING, host())).contains("\"changes\":[]");
    assertThat(send("GET /api/state?log=0&changes=0", NOTHING, host()))
        .contains("\"Installed com.example.maps, and 1 more\"", "/data/data/com.example.mail/");
    assertThat(send("GET /api/state?log=0&changes=1", NOTHING, host())).contains("\"changes\":[]");
  }

  @Test
  void aBusyPortIsNamed() {
    assertThatThrownBy(() -> WebServer.start(device, server.port()))
        .hasMessageStartingWith("cannot listen on 127.0.0.1:" + server.port());
  }

  private List<String> uploads() throws IOException {
    return device.files().list("/data/local/tmp");
  }

  private String upload() throws IOException {
    return send("POST /api/upload", SampleApps.NOTES.apk(), host());
  }

  private String host() {
    return "Host: 127.0.0.1:" + server.port();
  }

  private String send(String request, byte[] body, String... headers) throws IOException {
    String head = request + " HTTP/1.1\r\nConnection: close\r\n" + String.join("\r\n", headers);
    if (!head.contains("Content-Length") && !head.contains("chunked")) {
      head += "\r\nContent-Length: " + body.length;
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
      socket.getOutputStream().write(body);
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
