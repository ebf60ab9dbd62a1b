package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A file, directory or link in a tree in memory. The parts that its kind lacks are empty. */
record Node(
    FileStat.Kind kind,
    Ownership ownership,
    Instant mtime,
    boolean foreign,
    Content content,
    @Nullable String target,
    Listing listing) {

  static Node file(Ownership ownership, Instant mtime) {
    return new Node(FileStat.Kind.FILE, ownership, mtime, false, Bytes.EMPTY, null, Listing.EMPTY);
  }

  static Node directory(Ownership ownership, Instant mtime) {
    return new Node(
        FileStat.Kind.DIRECTORY, ownership, mtime, false, Bytes.EMPTY, null, Listing.EMPTY);
  }

  static Node symlink(String target, Ownership ownership, Instant mtime) {
    return new Node(
        FileStat.Kind.SYMLINK, ownership, mtime, false, Bytes.EMPTY, target, Listing.EMPTY);
  }

  static Node of(Stat stat, Content content, Listing listing) {
    return new Node(
        stat.kind(),
        stat.ownership(),
        stat.mtime(),
        stat.isForeign(),
        content,
        stat.target(),
        listing);
  }

  Node withContent(Content newContent) {
    return new Node(kind, ownership, mtime, foreign, newContent, target, listing);
  }

  Node withAttributes(Ownership newOwnership, Instant newMtime) {
    return new Node(kind, newOwnership, newMtime, foreign, content, target, listing);
  }

  Node withListing(Listing newListing) {
    return new Node(kind, ownership, mtime, foreign, content, target, newListing);
  }

  Stat statAt(String path) {
    return new Stat(path, kind, ownership, content.size(), mtime, target, foreign);
  }

  /** The node at a real path, taking this one for "/". */
  @Nullable Node descend(String path) throws DeviceFileException {
    Node node = this;
    for (int start = 1; node != null && start < path.length(); ) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      node = node.listing.children().get(path.substring(start, end));
      start = end + 1;
    }
    return node;
  }
}
