package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A disk in memory. Given a root that loads itself from the host, it is an overlay. */
final class MemoryDisk implements Disk {
  private final MemoryState state = new MemoryState();
  private final @Nullable ContentPool pool;
  private Node root;
  private Object epoch = new Object();

  MemoryDisk(Node root, @Nullable ContentPool pool) {
    this.pool = pool;
    this.root = root;
  }

  @Override
  public @Nullable Stat lstat(String path) throws DeviceFileException {
    Node node = root.descend(path);
    return node == null ? null : node.statAt(path);
  }

  @Override
  public List<Stat> entries(String directory) throws DeviceFileException {
    List<Stat> entries = new ArrayList<>();
    for (Map.Entry<String, Node> child : node(directory).listing().children().entrySet()) {
      entries.add(child.getValue().statAt(DevicePaths.child(directory, child.getKey())));
    }
    return entries;
  }

  @Override
  public Content content(String file) throws DeviceFileException {
    return node(file).content();
  }

  @Override
  public Path nioPath(String file) throws DeviceFileException {
    Content content = content(file);
    if (content instanceof HostFile host) {
      return host.path();
    }
    return ((Bytes) content).asPath(DevicePaths.name(file));
  }

  @Override
  public Sink create(String file, Ownership ownership, Instant now) throws DeviceFileException {
    put(file, Node.file(ownership, now));
    return new MemorySink(new byte[0]);
  }

  @Override
  public void replace(String file, byte[] content, Ownership ownership, Instant mtime)
      throws DeviceFileException {
    put(file, Node.file(ownership, mtime).withContent(new Bytes(content.clone())));
  }

  @Override
  public Sink append(Stat file) throws DeviceFileException {
    return new MemorySink(content(file.path()).readAll(file.path()));
  }

  @Override
  public void mkdir(String directory, Ownership ownership, Instant now) throws DeviceFileException {
    put(directory, Node.directory(ownership, now));
  }

  @Override
  public void symlink(String target, String path, Ownership ownership, Instant now)
      throws DeviceFileException {
    put(path, Node.symlink(target, ownership, now));
  }

  @Override
  public void link(Stat file, String newPath) throws DeviceFileException {
    put(newPath, Node.file(file.ownership(), file.mtime()).withContent(content(file.path())));
  }

  @Override
  public void rename(Stat source, String to) throws DeviceFileException {
    put(to, node(source.path()));
    remove(source.path());
  }

  @Override
  public void remove(String path) throws DeviceFileException {
    edit(DevicePaths.parent(path)).remove(DevicePaths.name(path));
  }

  @Override
  public void setAttributes(Stat file, Ownership ownership, Instant mtime)
      throws DeviceFileException {
    put(file.path(), node(file.path()).withAttributes(ownership, mtime));
  }

  @Override
  public void moveToState(String path, String name) throws DeviceFileException {
    keep(node(path), name);
    remove(path);
  }

  @Override
  public PrivateState state() {
    return state;
  }

  @Override
  public TreeSnapshot snapshot(boolean withContent) {
    epoch = new Object();
    return new TreeSnapshot(root, state.files, true);
  }

  @Override
  public void restore(TreeSnapshot snapshot) {
    root = snapshot.root;
    state.files.clear();
    state.files.putAll(snapshot.state);
  }

  @Override
  public void close() {
    root = root.withListing(Listing.EMPTY);
    state.files.clear();
  }

  private void keep(Node node, String name) throws DeviceFileException {
    if (node.kind() == FileStat.Kind.FILE) {
      state.files.put(name, node.content());
    }
    for (Map.Entry<String, Node> child : node.listing().children().entrySet()) {
      keep(child.getValue(), name + "/" + child.getKey());
    }
  }

  private Node node(String path) throws DeviceFileException {
    return Objects.requireNonNull(root.descend(path), path);
  }

  private void put(String path, Node node) throws DeviceFileException {
    if (path.equals("/")) {
      root = node;
    } else {
      edit(DevicePaths.parent(path)).put(DevicePaths.name(path), node);
    }
  }

  /** A directory's entries, after copying each listing on the way that a snapshot shares. */
  private Map<String, Node> edit(String directory) throws DeviceFileException {
    root = root.withListing(root.listing().editableIn(epoch));
    Map<String, Node> children = root.listing().children();
    for (String name : DevicePaths.parts(directory)) {
      Node child = Objects.requireNonNull(children.get(name), directory);
      Listing own = child.listing().editableIn(epoch);
      if (!own.equals(child.listing())) {
        children.put(name, child.withListing(own));
      }
      children = own.children();
    }
    return children;
  }

  private final class MemorySink implements Sink {
    private final GrowingContent content;

    MemorySink(byte[] start) {
      content = new GrowingContent(start);
    }

    @Override
    public void expect(long size) {
      content.expect((int) Math.min(size, Bytes.MAX_SIZE), pool);
    }

    @Override
    public void write(String path, byte[] bytes, int offset, int length)
        throws DeviceFileException {
      if (!content.hasRoomFor(length)) {
        throw new DeviceFileException(Errno.EFBIG, path);
      }
      put(path, node(path).withContent(content.append(bytes, offset, length)));
    }

    @Override
    public void close(@Nullable String path, Instant mtime) throws DeviceFileException {
      if (path != null) {
        Node node = node(path);
        put(path, node.withContent(content.finish()).withAttributes(node.ownership(), mtime));
      }
    }
  }
}
