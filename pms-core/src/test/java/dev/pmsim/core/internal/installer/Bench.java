package dev.pmsim.core.internal.installer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.installd.internal.Installd;
import dev.pmsim.installd.internal.InstalldListener;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** An installer, its daemon and a bare /data, with the requests that were sent. */
final class Bench implements AutoCloseable {
  final FileStore files = FileStores.inMemory(Clock.systemUTC());
  final List<String> sent = new ArrayList<>();
  final Installd daemon;
  final Installer installer;

  Bench(int api) throws IOException {
    Platform platform = new Platform(api);
    for (String directory : List.of("app", "app-private", "data", "dalvik-cache")) {
      files.mkdirs("/data/" + directory);
    }
    daemon = Installd.start(files, Installer.dialectOf(platform));
    installer = Installer.of(platform, files, daemon.socket());
    installer.addListener((request, reply) -> sent.add(request));
  }

  /** Writes a zip with a dex header, which is all of an APK that installd reads. */
  String apkAt(String path) throws IOException {
    ByteBuffer dex = ByteBuffer.allocate(0x70).order(ByteOrder.LITTLE_ENDIAN);
    dex.put("dex\n035\0".getBytes(UTF_8)).putInt(32, 0x70).putInt(36, 0x70).putInt(40, 0x12345678);
    files.mkdirs(DevicePaths.parent(path));
    try (ZipOutputStream zip =
        new ZipOutputStream(files.openWrite(path, new Ownership(1000, 1000, 0644)))) {
      zip.putNextEntry(new ZipEntry("classes.dex"));
      zip.write(dex.array());
    }
    return path;
  }

  String owner(String path) throws IOException {
    return files.stat(path).ownership().toString();
  }

  /** Runs the action on the daemon's thread, before it carries out each request. */
  void beforeEachCommand(Callable<?> action) {
    daemon.addListener(
        new InstalldListener() {
          @Override
          public void onRequest(String request) {
            try {
              action.call();
            } catch (Exception e) {
              throw new IllegalStateException(e);
            }
          }

          @Override
          public void onReply(String request, String reply) {}
        });
  }

  @Override
  public void close() {
    installer.close();
    daemon.close();
    files.close();
  }
}
