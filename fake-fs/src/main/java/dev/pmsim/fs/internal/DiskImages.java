package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Snapshots of a disk that is not itself a tree in memory. The trash is no part of them. */
final class DiskImages {
  private DiskImages() {}

  static TreeSnapshot capture(Disk disk, boolean withContent) throws DeviceFileException {
    Map<String, Content> state = new HashMap<>();
    for (String name : withContent ? stateNames(disk) : List.<String>of()) {
      byte[] content = disk.state().read(name);
      if (content != null) {
        state.put(name, new Bytes(content));
      }
    }
    Stat root = disk.lstat("/");
    if (root == null) {
      throw new DeviceFileException(Errno.ENOENT, "/");
    }
    return new TreeSnapshot(capture(disk, root, withContent), state, withContent);
  }

  static void writeOver(Disk disk, TreeSnapshot snapshot) throws DeviceFileException {
    empty(disk, "/");
    write(disk, "/", snapshot.root);
    for (String name : stateNames(disk)) {
      disk.state().delete(name);
    }
    for (Map.Entry<String, Content> file : snapshot.state.entrySet()) {
      if (!file.getKey().startsWith(Mutations.TRASH)) {
        disk.state().write(file.getKey(), file.getValue().readAll(file.getKey()));
      }
    }
  }

  private static Node capture(Disk disk, Stat stat, boolean withContent)
      throws DeviceFileException {
    String path = stat.path();
    Content content = Bytes.EMPTY;
    NavigableMap<String, Node> children = new TreeMap<>();
    try {
      if (stat.isFile()) {
        Content live = disk.content(path);
        content = withContent ? new Bytes(live.readAll(path)) : ContentSummary.of(live, path);
      } else if (stat.isDirectory()) {
        for (Stat entry : disk.entries(path)) {
          children.put(entry.name(), capture(disk, entry, withContent));
        }
      }
    } catch (DeviceFileException e) {
      if (withContent) {
        throw e;
      }
      // What the host does not let us read can still be listed, by its size and time.
      content = new ContentSummary(stat.size(), stat.mtime().toString());
    }
    return Node.of(stat, content, children.isEmpty() ? Listing.EMPTY : new Listing(children));
  }

  private static void empty(Disk disk, String directory) throws DeviceFileException {
    for (Stat entry : disk.entries(directory)) {
      if (entry.isDirectory()) {
        empty(disk, entry.path());
      }
      disk.remove(entry.path());
    }
  }

  private static void write(Disk disk, String directory, Node from) throws DeviceFileException {
    for (Map.Entry<String, Node> child : from.listing().children().entrySet()) {
      String path = DevicePaths.child(directory, child.getKey());
      Node node = child.getValue();
      switch (node.kind()) {
        case DIRECTORY -> {
          disk.mkdir(path, node.ownership(), node.mtime());
          write(disk, path, node);
        }
        case SYMLINK ->
            disk.symlink(
                Objects.requireNonNull(node.target()), path, node.ownership(), node.mtime());
        case FILE -> writeFile(disk, path, node);
      }
      if (node.foreign()) {
        disk.setAttributes(node.statAt(path), node.ownership(), node.mtime());
      }
    }
  }

  private static void writeFile(Disk disk, String path, Node node) throws DeviceFileException {
    byte[] bytes = node.content().readAll(path);
    Disk.Sink sink = disk.create(path, node.ownership(), node.mtime());
    try {
      sink.write(path, bytes, 0, bytes.length);
    } finally {
      sink.close(path, node.mtime());
    }
  }

  private static List<String> stateNames(Disk disk) throws DeviceFileException {
    return disk.state().list("").stream()
        .filter(name -> !name.startsWith(Mutations.TRASH))
        .toList();
  }
}
