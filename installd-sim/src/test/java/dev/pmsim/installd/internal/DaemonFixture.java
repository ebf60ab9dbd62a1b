package dev.pmsim.installd.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import org.junit.jupiter.api.AfterEach;

/** A daemon on its real socket, over a small device in memory. */
abstract class DaemonFixture {
  static final Ownership SYSTEM = new Ownership(1000, 1000, 0771);

  FileStore files;
  Installd daemon;
  RawClient client;

  static FileStore smallDevice() throws IOException {
    FileStore files = FileStores.inMemory(InstantSource.fixed(Instant.EPOCH));
    for (String directory : List.of("app", "app-private", "data", "dalvik-cache")) {
      files.mkdirs("/data/" + directory, SYSTEM);
    }
    files.mkdirs("/system/app");
    files.mounts().mountReadOnly("/system");
    return files;
  }

  void start(int level) throws IOException {
    files = smallDevice();
    daemon = Installd.start(files, Dialect.ofLevel(level));
    client = new RawClient(daemon.socket());
  }

  @AfterEach
  void stop() throws IOException {
    client.close();
    daemon.close();
    files.close();
  }

  void reconnect() throws IOException {
    client.close();
    client = new RawClient(daemon.socket());
  }

  void succeeds(String request) throws IOException {
    assertThat(client.send(request)).as(request).isEqualTo("0");
  }

  /** The request gets this reply, null for none, and changes no file. */
  void refused(String request, String reply) throws IOException {
    Snapshot before = files.snapshot();
    assertThat(client.send(request)).as(request).isEqualTo(reply);
    assertThat(before.changesTo(files.snapshot())).as(request).isEmpty();
  }

  void put(String path, byte[] content) throws IOException {
    files.image().mkdirs(DevicePaths.parent(path));
    files.image().write(path, content);
  }

  String owner(String path) throws IOException {
    return files.stat(path).ownership().toString();
  }
}
