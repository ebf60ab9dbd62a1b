package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileChange;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The one implementation of {@link Snapshot}: a frozen tree, and the private state beside it. */
final class TreeSnapshot implements Snapshot {
  final Node root;
  final Map<String, Content> state;
  final boolean hasContent;

  TreeSnapshot(Node root, Map<String, Content> state, boolean hasContent) {
    this.root = root;
    this.state = Map.copyOf(state);
    this.hasContent = hasContent;
  }

  static TreeSnapshot cast(Snapshot snapshot) {
    if (snapshot instanceof TreeSnapshot tree) {
      return tree;
    }
    throw new IllegalArgumentException("Not a snapshot of a device: " + snapshot);
  }

  @Override
  public Optional<FileStat> stat(String path) {
    String normal = DevicePaths.normalize(path);
    try {
      return Optional.ofNullable(root.descend(normal)).map(node -> node.statAt(normal));
    } catch (DeviceFileException unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public List<FileStat> entries() {
    List<FileStat> entries = new ArrayList<>();
    collect("/", root, entries);
    return Collections.unmodifiableList(entries);
  }

  @Override
  public byte[] readBytes(String path) throws DeviceFileException {
    Node node = root.descend(DevicePaths.normalize(path));
    if (node == null) {
      throw new DeviceFileException(Errno.ENOENT, path);
    }
    if (node.kind() != FileStat.Kind.FILE) {
      throw new DeviceFileException(Errno.EINVAL, path, "not a file");
    }
    return node.content().readAll(path);
  }

  @Override
  public List<FileChange> changesTo(Snapshot later) {
    return TreeDiff.between(root, cast(later).root);
  }

  private static void collect(String path, Node directory, List<FileStat> into) {
    for (Map.Entry<String, Node> child : directory.listing().readableChildren().entrySet()) {
      String childPath = DevicePaths.child(path, child.getKey());
      into.add(child.getValue().statAt(childPath));
      collect(childPath, child.getValue(), into);
    }
  }
}
