package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pmsim.cli.internal.host.io.Terminals;
import dev.pmsim.core.internal.image.SampleApps;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeTest {
  private Cli cli;
  private Launcher pmsim;
  private Launcher.Running server;
  private String banner;

  @BeforeEach
  void serve(@TempDir Path directory) throws IOException {
    cli = new Cli(directory).init(28);
    cli.write("app.apk", TestApks.app(1));
    pmsim = Launcher.in(directory);
    server = pmsim.start("serve");
    banner = server.readThrough("Ctrl-C.\n");
  }

  @AfterEach
  void stop() {
    server.kill();
  }

  @Test
  void itAnswersAtTheAddressesThatItPrints() throws IOException {
    try (InputStream page = URI.create(found("(http://127.0.0.1:\\d+/)")).toURL().openStream()) {
      assertThat(new String(page.readAllBytes(), UTF_8)).contains("<html");
    }
    try (Socket adb = connect(Integer.parseInt(found("adb connect 127.0.0.1:(\\d+)")))) {
      assertThat(adb.isConnected()).isTrue();
    }
  }

  @Test
  void otherCommandsGoToTheRunningDeviceWithTheirOwnFilesAndStreams() throws IOException {
    Cli elsewhere =
        new Cli(Files.createDirectory(cli.file("elsewhere")))
            .withEnvironment("PMSIM_ROOT", "../device");
    Output install = elsewhere.run("--diff install ../app.apk");
    assertThat(install.ok()).isEqualTo("Success\n");
    assertThat(install.err()).contains("+ /data/data/" + APP);

    // A boot would have emptied the log.
    assertThat(cli.run("shell logcat -d").ok()).contains(APP);
    assertThat(cli.run("pm path no.such")).isEqualTo(new Output(1, "", ""));
    assertThat(cli.run("install no.apk").err())
        .isEqualTo("pmsim: no.apk: No such file or directory\n");
    String large = "0123456789".repeat(300_000);
    assertThat(cli.withInput(large).run("shell cat").ok()).isEqualTo(large);
    assertThat(cli.on(Terminals.of("0", Map.of())).withInput("echo typed").run("shell").ok())
        .contains("$ typed\n");
    elsewhere.run("pull /system/build.prop").ok();
    assertThat(elsewhere.file("build.prop")).content().contains("sdk=28");

    cli.write("device/system/app/Clock.apk", SampleApps.CLOCK.apk());
    assertThat(cli.run("boot").ok()).contains("com.example.clock");
  }

  @Test
  void aSignalStopsItCleanlyEvenWithAClientAttached() throws IOException {
    cli.run("install app.apk").ok();
    try (Launcher.Running client = pmsim.start("shell echo following; logcat")) {
      client.readThrough("following\n");
      server.process().toHandle().destroy();
      assertThat(server.finish()).isEqualTo(new Output(0, "", ""));
      assertThat(client.finish().err()).contains("stopped before the command ended");
    }
    assertThat(cli.file("device/.pmsim/serve")).doesNotExist();
    assertThat(cli.run("pm list packages").ok()).contains(APP);
  }

  @Test
  void whatAKillLeavesBehindSendsNobodyToTheOldPort() throws IOException {
    cli.run("install app.apk").ok();
    server.kill();
    try (ServerSocket stranger = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      cli.write("device/.pmsim/serve", stranger.getLocalPort() + " secret\n");
      assertThat(cli.run("pm list packages").ok()).contains(APP);
      stranger.setSoTimeout(1);
      assertThatThrownBy(stranger::accept).hasMessageContaining("timed out");
    }
    assertThat(cli.file("device/.pmsim/serve")).doesNotExist();
  }

  @Test
  void onlyTheOwnerOfTheRootCanGiveCommands() throws IOException {
    Path file = cli.file("device/.pmsim/serve");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    try (Socket guesser = connect(Integer.parseInt(Files.readString(file).split(" ")[0]))) {
      guesser.getOutputStream().write(new byte[] {'S', 0, 0, 0, 1, '?'});
      assertThat(guesser.getInputStream().read()).isEqualTo(-1);
    }
    cli.run("pm list packages").ok();
  }

  @Test
  void aServedRootAndABusyPortAreRefused() throws IOException {
    assertThat(pmsim.run("serve").err()).contains("already being served");
    cli.run("--root other init").ok();
    Output busy = pmsim.run("--root other serve --http-port " + found("http://127.0.0.1:(\\d+)"));
    assertThat(busy.status()).isEqualTo(2);
    assertThat(busy.err()).contains("choose another --http-port");
  }

  private String found(String pattern) {
    return Pattern.compile(pattern).matcher(banner).results().findFirst().orElseThrow().group(1);
  }

  private static Socket connect(int port) throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), port);
  }
}
