package dev.pmsim.fs.internal;

import dev.pmsim.fs.FileChange;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares two trees, and does not enter the parts that they share. */
final class TreeDiff {
  private final List<FileChange> changes = new ArrayList<>();

  private TreeDiff() {}

  static List<FileChange> between(Node before, Node after) {
    TreeDiff diff = new TreeDiff();
    diff.compareEntries("/", before.listing(), after.listing());
    return Collections.unmodifiableList(diff.changes);
  }

  private void compareEntries(String directory, Listing before, Listing after) {
    if (before.equals(after)) {
      return;
    }
    Map<String, Node> was = before.readableChildren();
    Map<String, Node> is = after.readableChildren();
    Set<String> names = new TreeSet<>(was.keySet());
    names.addAll(is.keySet());
    for (String name : names) {
      compare(DevicePaths.child(directory, name), was.get(name), is.get(name));
    }
  }

  private void compare(String path, @Nullable Node before, @Nullable Node after) {
    if (before == null || after == null) {
      add(
          path,
          before == null ? FileChange.Kind.ADDED : FileChange.Kind.REMOVED,
          before,
          after,
          true);
    } else {
      boolean contentChanged =
          before.kind() != after.kind()
              || !Objects.equals(before.target(), after.target())
              || !same(before.content(), after.content());
      if (contentChanged || !before.ownership().equals(after.ownership())) {
        add(path, FileChange.Kind.CHANGED, before, after, contentChanged);
      }
    }
    compareEntries(path, listingOf(before), listingOf(after));
  }

  private void add(
      String path,
      FileChange.Kind kind,
      @Nullable Node before,
      @Nullable Node after,
      boolean content) {
    changes.add(new Change(path, kind, statOf(before, path), statOf(after, path), content));
  }

  private static boolean same(Content before, Content after) {
    if (before.equals(after)) {
      return true;
    }
    if (before instanceof Bytes a && after instanceof Bytes b) {
      return a.hasSameBytes(b);
    }
    try {
      return before.size() == after.size() && comparable(before).equals(comparable(after));
    } catch (IOException goneFromTheHost) {
      return false;
    }
  }

  private static String comparable(Content content) throws IOException {
    return (content instanceof HostFile ? ContentSummary.of(content, "") : content).stamp();
  }

  private static Listing listingOf(@Nullable Node node) {
    return node == null ? Listing.EMPTY : node.listing();
  }

  private static Optional<FileStat> statOf(@Nullable Node node, String path) {
    return node == null ? Optional.empty() : Optional.of(node.statAt(path));
  }

  private record Change(
      String path,
      FileChange.Kind kind,
      Optional<FileStat> before,
      Optional<FileStat> after,
      boolean contentChanged)
      implements FileChange {

    /** One line, marked "+", "-" or "~". */
    @Override
    public String toString() {
      if (kind != FileChange.Kind.CHANGED) {
        return after.map(added -> "+ " + added).orElseGet(() -> "- " + before.orElseThrow());
      }
      Ownership was = before.orElseThrow().ownership();
      FileStat now = after.orElseThrow();
      return "~ " + now + (was.equals(now.ownership()) ? "" : " (was " + was + ")");
    }
  }
}
