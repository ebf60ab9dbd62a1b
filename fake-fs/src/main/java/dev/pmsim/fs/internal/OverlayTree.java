package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A host directory as a tree that reads itself when looked at. Nothing here can write. */
final class OverlayTree {
  private OverlayTree() {}

  static Node rootAt(Path directory) throws IOException {
    return read(directory, "/", DefaultOwners.ROOT_DIR);
  }

  private static Node read(Path host, String path, Ownership directory) throws IOException {
    BasicFileAttributes attributes = HostPaths.attributesOf(host);
    FileStat.Kind kind = HostPaths.kindOf(attributes);
    Ownership ownership = DefaultOwners.of(path, kind, directory);
    return new Node(
        kind,
        ownership,
        attributes.lastModifiedTime().toInstant(),
        true,
        HostFile.of(host, attributes),
        attributes.isSymbolicLink() ? HostPaths.linkText(host) : null,
        attributes.isDirectory() ? new Listing(() -> list(host, path, ownership)) : Listing.EMPTY);
  }

  private static NavigableMap<String, Node> list(Path host, String path, Ownership ownership)
      throws DeviceFileException {
    NavigableMap<String, Node> children = new TreeMap<>();
    try {
      for (Path child : HostPaths.list(host)) {
        String name = HostPaths.nameOf(child);
        String childPath = DevicePaths.child(path, name);
        if (!Disk.isPrivate(childPath)) {
          children.put(name, read(child, childPath, ownership));
        }
      }
    } catch (IOException e) {
      throw HostErrors.translate(e, path);
    }
    return children;
  }
}
