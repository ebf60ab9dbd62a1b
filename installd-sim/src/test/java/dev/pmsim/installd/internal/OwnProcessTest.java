package dev.pmsim.installd.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.installd.InstalldMain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** installd as a process of its own, beside a device that holds the root. */
class OwnProcessTest {
  @TempDir Path temp;
  private final List<Process> started = new ArrayList<>();
  private FileStore files;
  private Path socket;

  @BeforeEach
  void makeRoot() throws IOException {
    socket = SocketDirectory.create();
    files =
        FileStores.create(
            temp.resolve("root"), Clock.systemUTC(), () -> {}, root -> root.mkdirs("/data/data"));
  }

  @AfterEach
  void stop() throws Exception {
    for (Process process : started) {
      process.destroyForcibly().waitFor();
    }
    files.close();
    SocketDirectory.delete(socket);
  }

  @Test
  void itServesTheRootAndCanBeStartedAgainAfterAKill() throws Exception {
    Process first = start("10");
    assertThat(first.inputReader().readLine()).isEqualTo("listening on " + socket);
    files.exchangeWithOtherProcess();
    try (RawClient client = new RawClient(socket)) {
      assertThat(client.send("install a.b 0 10001 10001")).isEqualTo("0");
    }
    assertFails(start("10"), 1, "installd: another process is listening on " + socket);

    first.destroyForcibly().waitFor();
    Process second = start("10");
    assertThat(second.inputReader().readLine()).isEqualTo("listening on " + socket);
    second.destroy();
    second.waitFor();

    files.exchangeWithOtherProcess();
    assertThat(files.stat("/data/data/a.b").ownership()).hasToString("u0_a1:u0_a1 0751");
    assertThat(socket).doesNotExist();
  }

  @Test
  void itRefusesABadLevelAndAFileInTheSocketsPlace() throws Exception {
    Files.writeString(socket, "mine");

    assertFails(start("9"), 2, "installd: API level 9 is not one of 10-36");
    assertFails(start("10"), 1, "installd: " + socket + " exists and is not a socket");
    assertThat(socket).hasContent("mine");
  }

  private static void assertFails(Process process, int status, String message) throws Exception {
    assertThat(process.errorReader().lines()).contains(message);
    assertThat(process.waitFor()).isEqualTo(status);
  }

  private Process start(String level) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(InstalldMain.class.getName(), "--api", level));
    command.addAll(List.of("--root", temp + "/root", "--socket", socket.toString()));
    Process process = new ProcessBuilder(command).start();
    started.add(process);
    return process;
  }
}
