package dev.pmsim.cli.internal.host.device;

import dev.pmsim.cli.internal.adb.SyncFiles;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.fs.DeviceFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code push LOCAL... REMOTE}, as adb's. */
final class PushCommand implements DeviceCommand {
  private final List<String> sources;
  private final String target;

  PushCommand(List<String> arguments) {
    List<String> operands = Operands.of("push", arguments);
    if (operands.size() < 2) {
      throw CommandFailure.usage("push needs a file of the host and a path on the device");
    }
    this.sources = operands.subList(0, operands.size() - 1);
    this.target = operands.get(operands.size() - 1);
  }

  @Override
  public int run(Session session) throws IOException {
    SyncFiles files = session.files();
    boolean intoDirectory = isDirectory(files, target);
    if (!intoDirectory && sources.size() > 1) {
      throw CommandFailure.failed("target '" + target + "' is not a directory");
    }
    for (String source : sources) {
      Path local = session.console().path(source);
      if (!Files.exists(local)) {
        throw CommandFailure.failed("cannot stat '" + source + "': No such file or directory");
      }
      boolean keepsName = intoDirectory || (target.endsWith("/") && !Files.isDirectory(local));
      String remote = keepsName ? child(target, local) : target;
      Transfer transfer = new Transfer();
      if (Files.isDirectory(local)) {
        pushTree(files, local, remote, transfer);
      } else {
        pushFile(files, local, remote, transfer);
      }
      session.console().print(transfer.summary(source, "pushed"));
    }
    // So that what a directory observer makes of the files is part of this command.
    session.device().awaitIdle();
    return 0;
  }

  private static void pushTree(SyncFiles files, Path directory, String remote, Transfer transfer)
      throws IOException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(directory)) {
      entries = listing.sorted().toList();
    }
    files.makeParents(remote + "/entry");
    for (Path entry : entries) {
      // A link to a directory is not followed: it could lead in a circle.
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        pushTree(files, entry, child(remote, entry), transfer);
      } else if (Files.isRegularFile(entry)) {
        pushFile(files, entry, child(remote, entry), transfer);
      } else {
        transfer.skipped();
      }
    }
  }

  private static void pushFile(SyncFiles files, Path local, String remote, Transfer transfer)
      throws IOException {
    long seconds = Files.getLastModifiedTime(local).toInstant().getEpochSecond();
    // Opened first: the file may be the very one that is about to be unlinked.
    try (InputStream in = Files.newInputStream(local)) {
      files.tryUnlink(remote);
      files.makeParents(remote);
      OutputStream out =
          files.create(remote, SyncFiles.sharedMode(Files.isExecutable(local) ? 0700 : 0600));
      try (out) {
        transfer.copied(in.transferTo(out));
      } catch (IOException partial) {
        files.tryUnlink(remote);
        throw partial;
      }
      files.setMtime(remote, seconds);
    } catch (DeviceFileException e) {
      throw CommandFailure.failed("failed to copy '" + local + "': " + e.getMessage());
    }
  }

  private static boolean isDirectory(SyncFiles files, String path) {
    try {
      return files.stat(path, true).isDirectory();
    } catch (DeviceFileException absent) {
      return false;
    }
  }

  private static String child(String directory, Path local) {
    return directory
        + (directory.endsWith("/") ? "" : "/")
        + Objects.toString(local.getFileName(), "");
  }
}
