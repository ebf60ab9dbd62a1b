package dev.pmsim.cli.internal.adb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The stock {@code adb} with a server of its own, which knows only the devices it is given. */
final class HostAdb implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 120;

  private final Path home;
  private final int port;
  private final Process server;

  HostAdb(Path home) throws Exception {
    Needs.that(isOnPath("adb"), "adb is not on the PATH");
    this.home = home;
    InetAddress loopback = WireClient.loopback();
    try (ServerSocket free = new ServerSocket(0, 1, loopback)) {
      port = free.getLocalPort();
    }
    server =
        process(adb("nodaemon", "server"))
            .redirectErrorStream(true)
            .redirectOutput(home.resolve("server.log").toFile())
            .start();
    // A client that found no server would start one that outlives the test.
    while (!accepts(loopback)) {
      assertThat(server.waitFor(20, TimeUnit.MILLISECONDS)).as("adb's server ended").isFalse();
    }
  }

  static boolean isOnPath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
  }

  private boolean accepts(InetAddress loopback) throws IOException {
    try (Socket probe = new Socket(loopback, port)) {
      return probe.isConnected();
    } catch (ConnectException notYet) {
      return false;
    }
  }

  int port() {
    return port;
  }

  /** {@code adb -s SERIAL}, for as long as it is open. */
  final class Target implements AutoCloseable {
    private final String serial;

    private Target(String serial) {
      this.serial = serial;
    }

    Result run(Object... arguments) {
      return feed("", arguments);
    }

    Result feed(String input, Object... arguments) {
      List<String> command = adb("-s", serial);
      Stream.of(arguments).map(Object::toString).forEach(command::add);
      return execute(command, input);
    }

    /** Returns the output of a command that must succeed, with plain line ends. */
    String out(Object... arguments) {
      Result result = run(arguments);
      assertThat(result.status()).as("%s", result).isZero();
      return result.out().replace("\r\n", "\n");
    }

    @Override
    public void close() {
      execute(adb("disconnect", serial), "");
    }
  }

  Target connect(Served device) {
    String serial = device.server().address();
    assertThat(execute(adb("connect", serial), "").out())
        .isEqualTo("connected to " + serial + "\n");
    return new Target(serial);
  }

  List<String> adb(String... arguments) {
    List<String> command = new ArrayList<>(List.of("adb", "-P", Integer.toString(port)));
    command.addAll(List.of(arguments));
    return command;
  }

  Result execute(List<String> command, String input) {
    try {
      Path files = Files.createTempDirectory(home, "run");
      Process process =
          process(command)
              .redirectInput(Files.writeString(files.resolve("in"), input).toFile())
              .redirectOutput(files.resolve("out").toFile())
              .redirectError(files.resolve("err").toFile())
              .start();
      boolean ended = process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      process.destroyForcibly();
      assertThat(ended).as("%s ended", command).isTrue();
      return new Result(
          process.exitValue(),
          Files.readString(files.resolve("out")),
          Files.readString(files.resolve("err")));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(command.toString(), e);
    }
  }

  private ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("ADB_") || name.startsWith("ANDROID_"));
    environment.put("HOME", home.toString()); // For the key that it makes.
    environment.put("ADB_LOCAL_TRANSPORT_MAX_PORT", "0"); // No search for emulators.
    environment.put("ADB_MDNS", "0");
    environment.put("ADB_USB", "0");
    return builder;
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }
}
