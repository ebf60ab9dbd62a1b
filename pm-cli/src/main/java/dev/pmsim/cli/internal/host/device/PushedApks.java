package dev.pmsim.cli.internal.host.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * APKs that are in /data/local/tmp for the length of one command. Their paths are noted in the
 * root's private state, so that a command that is killed leaves nothing for good.
 */
public final class PushedApks implements AutoCloseable {
  private static final String DIRECTORY = "/data/local/tmp/";
  private static final String NOTE = "pushed";
  private static final Ownership READABLE = new Ownership(Uids.SHELL, Uids.SHELL, 0666);

  private final SimulatedDevice device;
  private final List<String> paths = new ArrayList<>();

  PushedApks(Session session) {
    this.device = session.device();
  }

  /** Deletes what a killed command had pushed. No command may be running. */
  public static void sweep(FileStore files) throws IOException {
    for (String path : noted(files)) {
      FileStat left = files.findNoFollow(path);
      // A person may have put a file of their own in its place since.
      if (left != null && left.isFile() && !left.isForeign()) {
        files.delete(path);
      }
    }
    note(files, List.of());
  }

  /** Returns the APK's path on the device. */
  String push(HostApk apk) throws IOException {
    try (InputStream in = Files.newInputStream(apk.file());
        OutputStream out = createUnused(apk.name())) {
      in.transferTo(out);
    } catch (DeviceFileException e) {
      throw CommandFailure.failed("cannot push " + apk.origin() + ": " + e.getMessage());
    }
    return paths.get(paths.size() - 1);
  }

  @Override
  public void close() throws IOException {
    if (!paths.isEmpty()) {
      synchronized (device) {
        remove(device.context().files(), paths);
      }
    }
  }

  /** adb would overwrite, and then delete, a file of that name that somebody had left there. */
  private OutputStream createUnused(String name) throws IOException {
    FileStore files = device.context().files();
    synchronized (device) {
      String path = DIRECTORY + name;
      for (int number = 2; files.findNoFollow(path) != null; number++) {
        path = DIRECTORY + number + "-" + name;
      }
      paths.add(path);
      List<String> all = noted(files);
      all.add(path);
      note(files, all);
      return files.openWrite(path, READABLE);
    }
  }

  private static void remove(FileStore files, List<String> pushed) throws IOException {
    for (String path : pushed) {
      files.deleteTree(path);
    }
    List<String> rest = noted(files);
    rest.removeAll(pushed);
    note(files, rest);
  }

  private static List<String> noted(FileStore files) throws IOException {
    byte[] note = files.state().read(NOTE);
    return new ArrayList<>(note == null ? List.of() : List.of(new String(note, UTF_8).split("\0")));
  }

  private static void note(FileStore files, List<String> pushed) throws IOException {
    if (pushed.isEmpty()) {
      files.state().delete(NOTE);
    } else {
      files.state().write(NOTE, String.join("\0", pushed).getBytes(UTF_8));
    }
  }
}
