package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.adb.SyncFiles;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** {@code pull REMOTE... [LOCAL]}, as adb's. */
final class PullCommand implements DeviceCommand {
  private final List<String> sources;
  private final String target;

  PullCommand(List<String> arguments) {
    List<String> operands = Operands.of("pull", arguments);
    if (operands.isEmpty()) {
      throw CommandFailure.usage("pull needs a path on the device");
    }
    this.sources = operands.size() == 1 ? operands : operands.subList(0, operands.size() - 1);
    this.target = operands.size() == 1 ? "." : operands.get(operands.size() - 1);
  }

  @Override
  public int run(Session session) throws IOException {
    SyncFiles files = session.files();
    Path destination = session.console().path(target);
    boolean intoDirectory = Files.isDirectory(destination);
    if (!intoDirectory && (sources.size() > 1 || target.endsWith("/"))) {
      throw CommandFailure.failed("target '" + target + "' is not a directory");
    }
    for (String source : sources) {
      String remote = source.startsWith("/") ? source : "/" + source;
      String name = DevicePaths.name(DevicePaths.normalize(remote));
      Path local =
          intoDirectory && !source.endsWith("/.") ? destination.resolve(name) : destination;
      Transfer transfer = new Transfer();
      try {
        if (files.stat(remote, true).isDirectory()) {
          pullTree(files, remote, local, transfer);
        } else {
          pullFile(files, remote, local, transfer);
        }
      } catch (DeviceFileException e) {
        throw CommandFailure.failed("failed to pull '" + source + "': " + e.getMessage());
      }
      session.console().print(transfer.summary(source, "pulled"));
    }
    return 0;
  }

  /** Links are skipped, as adb skips them: on the host they would lead somewhere else. */
  private static void pullTree(SyncFiles files, String remote, Path local, Transfer transfer)
      throws IOException {
    // All is listed first, in case the copy is being made inside the device's own directory.
    Map<String, FileStat> tree = new LinkedHashMap<>();
    list(files, remote, "", tree);
    Files.createDirectories(local);
    for (Map.Entry<String, FileStat> entry : tree.entrySet()) {
      Path copy = local.resolve(entry.getKey());
      if (entry.getValue().isDirectory()) {
        Files.createDirectories(copy);
      } else if (entry.getValue().isFile()) {
        pullFile(files, entry.getValue().path(), copy, transfer);
      } else {
        transfer.skipped();
      }
    }
  }

  private static void list(
      SyncFiles files, String directory, String prefix, Map<String, FileStat> tree)
      throws DeviceFileException {
    for (Map.Entry<String, FileStat> entry : files.list(directory).entrySet()) {
      String name = entry.getKey();
      if (!name.equals(".") && !name.equals("..")) {
        tree.put(prefix + name, entry.getValue());
        if (entry.getValue().isDirectory()) {
          list(files, entry.getValue().path(), prefix + name + "/", tree);
        }
      }
    }
  }

  private static void pullFile(SyncFiles files, String remote, Path local, Transfer transfer)
      throws IOException {
    try (InputStream in = files.read(remote)) {
      if (Files.exists(local) && !Files.isRegularFile(local)) {
        try (OutputStream out = Files.newOutputStream(local)) {
          transfer.copied(in.transferTo(out));
        }
      } else {
        transfer.copied(replace(local, in));
      }
    }
  }

  /** A pull that fails half way must not cost the file that was there. */
  private static long replace(Path local, InputStream content) throws IOException {
    Path directory = local.toAbsolutePath().getParent();
    if (directory == null || !Files.isDirectory(directory)) {
      throw CommandFailure.failed("cannot create '" + local + "': No such file or directory");
    }
    Path partial = directory.resolve(".pmsim-pull-" + UUID.randomUUID());
    try {
      long size = Files.copy(content, partial);
      Files.move(partial, local, StandardCopyOption.ATOMIC_MOVE);
      return size;
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
