package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The owners, modes and times of a host root's files, by device path, kept in a {@link Journal}.
 */
final class InodeTable {
  /** How many outdated entries are not worth a rewrite. */
  private static final int SLACK = 1000;

  private final NavigableMap<String, Inode> inodes = new TreeMap<>();
  private final Path root;
  private final Journal journal;
  private final boolean guest;
  private boolean shared;
  private long entryCount;

  InodeTable(Path root, boolean guest) throws IOException {
    this.root = root;
    this.guest = guest;
    journal = new Journal(root.resolve(Disk.PRIVATE_DIR));
    catchUp();
    compactIfWasteful();
  }

  @Nullable Inode get(String path) {
    return inodes.get(path);
  }

  /** A copy of what is known at and below a path. */
  Map<String, Inode> tree(String path) {
    Map<String, Inode> tree = new HashMap<>(below(path));
    Inode top = inodes.get(path);
    if (top != null) {
      tree.put(path, top);
    }
    return tree;
  }

  void put(String path, Inode inode) throws IOException {
    log(new JournalEntry(JournalEntry.Op.PUT, guest, path, "", inode));
    compactIfWasteful();
  }

  void removeTree(String path) throws IOException {
    if (inodes.containsKey(path) || !below(path).isEmpty()) {
      log(JournalEntry.Op.REMOVE_TREE, path, "");
    }
  }

  /**
   * Renames on the host. After a kill halfway, the next reader sees what happened and records it.
   */
  void move(String from, String to) throws IOException {
    log(JournalEntry.Op.WILL_MOVE, from, to);
    try {
      Files.move(host(from), host(to), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      log(JournalEntry.Op.DID_NOT_MOVE, from, to);
      throw e;
    }
    log(JournalEntry.Op.MOVED, from, to);
  }

  /** Takes in what the other process has appended. */
  void exchange() throws IOException {
    shared = true;
    catchUp();
  }

  void close() throws IOException {
    journal.close();
  }

  private void catchUp() throws IOException {
    Journal.News news = journal.readNews();
    if (news.fromStart()) {
      inodes.clear();
      entryCount = 0;
    }
    JournalEntry last = null;
    for (JournalEntry entry; (entry = JournalEntry.next(news.entries())) != null; last = entry) {
      if (news.fromStart() || entry.guest() != guest) {
        apply(entry);
      }
    }
    journal.consumed(news);
    if (last != null && last.op() == JournalEntry.Op.WILL_MOVE && !guest) {
      boolean moved = !Files.exists(host(last.path()), NOFOLLOW_LINKS);
      log(moved ? JournalEntry.Op.MOVED : JournalEntry.Op.DID_NOT_MOVE, last.path(), last.other());
    }
  }

  private void log(JournalEntry.Op op, String path, String other) throws IOException {
    log(new JournalEntry(op, guest, path, other, null));
  }

  private void log(JournalEntry entry) throws IOException {
    journal.append(entry);
    apply(entry);
  }

  private void apply(JournalEntry entry) {
    entryCount++;
    String path = entry.path();
    if (entry.inode() != null) {
      inodes.put(path, entry.inode());
    } else if (entry.op() == JournalEntry.Op.REMOVE_TREE) {
      forget(path);
    } else if (entry.op() == JournalEntry.Op.MOVED && inodes.containsKey(path)) {
      Map<String, Inode> moving = tree(path);
      forget(path);
      forget(entry.other());
      for (Map.Entry<String, Inode> inode : moving.entrySet()) {
        inodes.put(entry.other() + inode.getKey().substring(path.length()), inode.getValue());
      }
    }
  }

  /** Only the lock's holder rewrites, and not once a guest may be appending. */
  private void compactIfWasteful() {
    if (guest || shared || entryCount <= inodes.size() * 3L / 2 + SLACK) {
      return;
    }
    ByteArrayOutputStream live = new ByteArrayOutputStream();
    for (Map.Entry<String, Inode> inode : inodes.entrySet()) {
      live.writeBytes(
          new JournalEntry(JournalEntry.Op.PUT, false, inode.getKey(), "", inode.getValue())
              .encode());
    }
    entryCount = inodes.size();
    try {
      journal.rewrite(live.toByteArray());
    } catch (IOException hostIsFull) {
      // The long journal is still right, and a full disk must not stop an uninstall.
    }
  }

  private void forget(String path) {
    inodes.remove(path);
    below(path).clear();
  }

  private SortedMap<String, Inode> below(String path) {
    return inodes.subMap(path + '/', path + (char) ('/' + 1));
  }

  private Path host(String path) {
    return HostPaths.resolve(root, path);
  }
}
