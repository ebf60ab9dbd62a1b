package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.Snapshot;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link FileStore}: it takes the lock, and hands each call on. */
final class DeviceStore implements FileStore {
  private static final int BUFFER_SIZE = 64 * 1024;
  private static final int COPY_SIZE = 256 * 1024;

  private final Machine machine;
  private final Resolver resolver;
  private final Mutations mutations;

  DeviceStore(Disk disk, InstantSource clock) {
    this(new Machine(disk, clock), false);
  }

  private DeviceStore(Machine machine, boolean writesImage) {
    this.machine = machine;
    this.resolver = machine.resolver;
    this.mutations = new Mutations(machine, writesImage);
  }

  @Override
  public boolean exists(String path) {
    return find(path) != null;
  }

  @Override
  public @Nullable FileStat find(String path) {
    synchronized (machine) {
      return resolver.find(path, true);
    }
  }

  @Override
  public @Nullable FileStat findNoFollow(String path) {
    synchronized (machine) {
      return resolver.find(path, false);
    }
  }

  @Override
  public FileStat stat(String path) throws DeviceFileException {
    synchronized (machine) {
      return resolver.existing(path, false);
    }
  }

  @Override
  public String realPath(String path) throws DeviceFileException {
    synchronized (machine) {
      return resolver.resolve(path, true).path();
    }
  }

  @Override
  public List<String> list(String directory) throws DeviceFileException {
    List<String> names = new ArrayList<>();
    for (FileStat entry : entries(directory)) {
      names.add(entry.name());
    }
    return Collections.unmodifiableList(names);
  }

  @Override
  public List<FileStat> entries(String directory) throws DeviceFileException {
    synchronized (machine) {
      return Collections.unmodifiableList(resolver.entries(resolver.directory(directory)));
    }
  }

  @Override
  public List<FileStat> walk(String path) throws DeviceFileException {
    synchronized (machine) {
      return Collections.unmodifiableList(resolver.walk(resolver.existing(path, false)));
    }
  }

  @Override
  public long treeSize(String path) throws DeviceFileException {
    synchronized (machine) {
      Stat top = resolver.find(path, false);
      long total = 0;
      for (Stat entry : top == null ? List.<Stat>of() : resolver.walk(top)) {
        total += entry.size();
      }
      return total;
    }
  }

  @Override
  public byte[] readBytes(String path) throws DeviceFileException {
    synchronized (machine) {
      return content(path).readAll(path);
    }
  }

  @Override
  public InputStream openRead(String path) throws DeviceFileException {
    synchronized (machine) {
      try {
        return content(path).open();
      } catch (IOException e) {
        throw HostErrors.translate(e, path);
      }
    }
  }

  @Override
  public Path contentOf(String path) throws DeviceFileException {
    synchronized (machine) {
      return machine.disk.nioPath(resolver.file(path).path());
    }
  }

  @Override
  public ContentNotes notesOn(String path) throws DeviceFileException {
    synchronized (machine) {
      return machine.disk instanceof MemoryDisk && content(path) instanceof Bytes bytes
          ? bytes.notes
          : ContentNotes.NONE;
    }
  }

  @Override
  public void write(String path, byte[] content) throws DeviceFileException {
    try (OpenFile file = open(path, null, false)) {
      file.write(content, 0, content.length);
    }
  }

  @Override
  public void write(String path, byte[] content, Ownership ownership) throws DeviceFileException {
    try (OpenFile file = open(path, ownership, false)) {
      file.write(content, 0, content.length);
    }
  }

  @Override
  public void writeAtomically(String path, byte[] content, Ownership ownership, Instant mtime)
      throws DeviceFileException {
    synchronized (machine) {
      mutations.replace(path, content, ownership, mtime);
    }
    machine.watchers.deliver();
  }

  @Override
  public OutputStream openWrite(String path, Ownership ownership) throws DeviceFileException {
    return new BufferedOutputStream(open(path, ownership, false), BUFFER_SIZE);
  }

  @Override
  public OutputStream openAppend(String path, Ownership ownership) throws DeviceFileException {
    return new BufferedOutputStream(open(path, ownership, true), BUFFER_SIZE);
  }

  @Override
  public void copy(String from, String to, Ownership ownership) throws DeviceFileException {
    try (InputStream in = openRead(from);
        OpenFile out = open(to, ownership, false)) {
      transfer(in, out, COPY_SIZE);
    } catch (IOException e) {
      throw HostErrors.translate(e, from);
    }
  }

  @Override
  public void copyIn(Path source, String to, Ownership ownership) throws IOException {
    long size = Files.size(source);
    try (InputStream in = Files.newInputStream(source);
        OpenFile out = open(to, ownership, false)) {
      out.expect(size);
      // Large pieces let a gigabyte pass quickly, but take time to allocate for a small file.
      transfer(in, out, size > 64L * COPY_SIZE ? COPY_SIZE : BUFFER_SIZE);
    }
  }

  @Override
  public void link(String existing, String newPath) throws DeviceFileException {
    synchronized (machine) {
      mutations.link(existing, newPath);
    }
  }

  @Override
  public void mkdir(String directory, Ownership ownership) throws DeviceFileException {
    synchronized (machine) {
      mutations.mkdir(directory, ownership);
    }
  }

  @Override
  public void mkdirs(String directory) throws DeviceFileException {
    synchronized (machine) {
      mutations.mkdirs(directory, null);
    }
  }

  @Override
  public void mkdirs(String directory, Ownership ownership) throws DeviceFileException {
    synchronized (machine) {
      mutations.mkdirs(directory, ownership);
    }
  }

  @Override
  public void symlink(String target, String path) throws DeviceFileException {
    synchronized (machine) {
      mutations.symlink(target, path, null);
    }
  }

  @Override
  public void symlink(String target, String path, Ownership ownership) throws DeviceFileException {
    synchronized (machine) {
      mutations.symlink(target, path, ownership);
    }
  }

  @Override
  public void rename(String from, String to) throws DeviceFileException {
    synchronized (machine) {
      mutations.rename(from, to);
    }
    machine.watchers.deliver();
  }

  @Override
  public void delete(String path) throws DeviceFileException {
    synchronized (machine) {
      mutations.delete(path);
    }
    machine.watchers.deliver();
  }

  @Override
  public boolean deleteTree(String path) throws DeviceFileException {
    try {
      synchronized (machine) {
        return mutations.deleteTree(path);
      }
    } finally {
      machine.watchers.deliver();
    }
  }

  @Override
  public String moveToTrash(String path) throws DeviceFileException {
    String keptAt;
    synchronized (machine) {
      keptAt = mutations.moveToTrash(path);
    }
    machine.watchers.deliver();
    return keptAt;
  }

  @Override
  public String copyToTrash(String file) throws DeviceFileException {
    synchronized (machine) {
      return mutations.copyToTrash(file);
    }
  }

  @Override
  public void setOwnership(String path, Ownership ownership) throws DeviceFileException {
    synchronized (machine) {
      Stat file = resolver.existing(path, true);
      mutations.setAttributes(file, ownership, file.mtime());
    }
  }

  @Override
  public void chown(String path, int uid, int gid) throws DeviceFileException {
    synchronized (machine) {
      setOwnership(path, new Ownership(uid, gid, resolver.existing(path, true).mode()));
    }
  }

  @Override
  public void chmod(String path, int mode) throws DeviceFileException {
    synchronized (machine) {
      setOwnership(path, resolver.existing(path, true).ownership().withMode(mode));
    }
  }

  @Override
  public void setMtime(String path, Instant mtime) throws DeviceFileException {
    synchronized (machine) {
      Stat file = resolver.existing(path, true);
      mutations.setAttributes(file, file.ownership(), mtime);
    }
  }

  @Override
  public void fsync(String path) throws DeviceFileException {
    synchronized (machine) {
      machine.faults.beforeWrite(resolver.existing(path, true).path(), false);
    }
  }

  @Override
  public FileStore image() {
    return new DeviceStore(machine, true);
  }

  @Override
  public Mounts mounts() {
    return machine.mounts;
  }

  @Override
  public WriteFaults faults() {
    return machine.faults;
  }

  @Override
  public PrivateState state() {
    return new GuardedState(machine);
  }

  @Override
  public Watch watch(String directory, Consumer<FileEvent> listener) throws DeviceFileException {
    synchronized (machine) {
      return machine.watchers.add(resolver.directory(directory).path(), directory, listener);
    }
  }

  @Override
  public Sweep beginSweep() {
    synchronized (machine) {
      machine.directories.beginSweep();
    }
    return () -> {
      synchronized (machine) {
        machine.directories.endSweep();
      }
    };
  }

  @Override
  public void pollNow() {
    machine.watchers.pollNow();
  }

  @Override
  public Snapshot snapshot() {
    try {
      return snapshot(false);
    } catch (DeviceFileException rootIsGone) {
      throw new UncheckedIOException(rootIsGone);
    }
  }

  @Override
  public Snapshot fullSnapshot() throws DeviceFileException {
    return snapshot(true);
  }

  @Override
  public void restore(Snapshot snapshot) throws DeviceFileException {
    TreeSnapshot tree = TreeSnapshot.cast(snapshot);
    if (!tree.hasContent) {
      throw new DeviceFileException(Errno.EINVAL, "/", "the snapshot keeps no content");
    }
    synchronized (machine) {
      machine.checkRunning();
      machine.abandonOpenFiles();
      machine.directories.forgetAll();
      machine.disk.restore(tree);
      machine.mounts.forgetUsage();
      machine.watchers.startAfresh();
    }
  }

  @Override
  public void exchangeWithOtherProcess() throws DeviceFileException {
    synchronized (machine) {
      machine.checkRunning();
      if (!(machine.disk instanceof HostDisk host)) {
        throw new DeviceFileException(Errno.EINVAL, "/", "no other process can see memory");
      }
      machine.directories.forgetAll();
      SharedMounts.exchange(machine, host);
    }
  }

  @Override
  public void close() {
    machine.watchers.close();
    synchronized (machine) {
      if (!machine.closed) {
        machine.abandonOpenFiles();
        machine.closed = true;
        machine.disk.close();
      }
    }
  }

  private static void transfer(InputStream in, OpenFile out, int pieceSize) throws IOException {
    byte[] piece = new byte[pieceSize];
    for (int count; (count = in.readNBytes(piece, 0, pieceSize)) > 0; ) {
      out.write(piece, 0, count);
    }
  }

  private Content content(String path) throws DeviceFileException {
    return machine.disk.content(resolver.file(path).path());
  }

  private OpenFile open(String path, @Nullable Ownership ownership, boolean append)
      throws DeviceFileException {
    synchronized (machine) {
      return mutations.open(path, ownership, append);
    }
  }

  /** Works during a power cut too: a test wants to see what the cut left. */
  private Snapshot snapshot(boolean withContent) throws DeviceFileException {
    synchronized (machine) {
      machine.checkOpen();
      return machine.disk.snapshot(withContent);
    }
  }
}
