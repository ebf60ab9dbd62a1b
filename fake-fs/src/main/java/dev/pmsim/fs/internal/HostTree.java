package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a host root: each path as the host has it, completed from the {@link InodeTable}. */
final class HostTree {
  private final Path root;
  private final InodeTable inodes;

  HostTree(Path root, InodeTable inodes) {
    this.root = root;
    this.inodes = inodes;
  }

  Path host(String path) {
    return HostPaths.resolve(root, path);
  }

  /**
   * How a device link is spelt on the host: relative, so that people can follow it and stay inside
   * the root wherever that is.
   */
  Path hostLinkTarget(String link, String target) {
    String directory = DevicePaths.parent(link);
    String absolute =
        DevicePaths.normalize(target.startsWith("/") ? target : directory + "/" + target);
    return absolute.equals(directory) ? Path.of(".") : host(directory).relativize(host(absolute));
  }

  @Nullable Stat lstat(String path, Path host) throws DeviceFileException {
    try {
      return describe(path, host, HostPaths.attributesOf(host));
    } catch (NoSuchFileException absent) {
      return null;
    } catch (IOException e) {
      throw HostErrors.translate(e, path);
    }
  }

  List<Stat> entries(String directory) throws DeviceFileException {
    Map<String, Stat> entries = new TreeMap<>();
    try {
      for (Path host : HostPaths.list(host(directory))) {
        String path = DevicePaths.child(directory, HostPaths.nameOf(host));
        Stat entry = Disk.isPrivate(path) ? null : lstat(path, host);
        if (entry != null) {
          entries.put(path, entry);
        }
      }
    } catch (IOException e) {
      throw HostErrors.translate(e, directory);
    }
    return List.copyOf(entries.values());
  }

  private Stat describe(String path, Path host, BasicFileAttributes attributes) throws IOException {
    FileStat.Kind kind = HostPaths.kindOf(attributes);
    long size = attributes.isRegularFile() ? attributes.size() : 0;
    Inode inode = inodes.get(path);
    boolean known = inode != null && inode.kind() == kind;
    if (inode != null && known && isAsLeft(inode, path, host, attributes)) {
      return new Stat(
          path, kind, inode.ownership(), size, inode.mtime(), inode.target(), inode.foreign());
    }
    // A file that a person has copied over keeps its owner, as it would on a device.
    Ownership ownership = inode != null && known ? inode.ownership() : defaultOwner(path, kind);
    String target = attributes.isSymbolicLink() ? HostPaths.linkText(host) : null;
    Instant mtime = attributes.lastModifiedTime().toInstant();
    return new Stat(path, kind, ownership, size, mtime, target, !path.equals("/"));
  }

  private boolean isAsLeft(Inode inode, String path, Path host, BasicFileAttributes attributes)
      throws IOException {
    String target = inode.target();
    return target == null
        ? inode.describes(attributes)
        : Files.readSymbolicLink(host).equals(hostLinkTarget(path, target));
  }

  private Ownership defaultOwner(String path, FileStat.Kind kind) {
    Ownership directory = DefaultOwners.ROOT_DIR;
    if (DefaultOwners.inherits(path)) {
      String parent = DevicePaths.parent(path);
      Inode known = inodes.get(parent);
      directory = known != null ? known.ownership() : defaultOwner(parent, FileStat.Kind.DIRECTORY);
    }
    return DefaultOwners.of(path, kind, directory);
  }
}
