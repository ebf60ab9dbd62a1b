package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The operations that change files, each one a system call's worth: Linux's checks, then the fault
 * gate, then the disk, then space and events. The caller holds the machine's lock.
 */
final class Mutations {
  static final String TRASH = "trash/";

  private final Machine machine;
  private final Resolver resolver;
  private final Disk disk;
  private final boolean writesImage;

  Mutations(Machine machine, boolean writesImage) {
    this.machine = machine;
    this.resolver = machine.resolver;
    this.disk = machine.disk;
    this.writesImage = writesImage;
  }

  /** Without an ownership, an existing file keeps its own and a new one gets the default. */
  OpenFile open(String path, @Nullable Ownership ownership, boolean append)
      throws DeviceFileException {
    Resolver.Place place = fileToWrite(path);
    String real = place.path();
    Stat old = place.stat();
    machine.faults.beforeWrite(path, old == null);
    machine.relocateOpenFiles(real, null);
    Disk.Sink sink;
    if (old != null && append) {
      sink = disk.append(old);
    } else {
      Ownership fallback = old != null ? old.ownership() : null;
      sink =
          disk.create(
              real,
              orDefault(ownership != null ? ownership : fallback, real, FileStat.Kind.FILE),
              now());
      machine.mounts.account(real, old == null ? 0 : -old.size());
    }
    OpenFile file = new OpenFile(machine, sink, real);
    machine.openFiles.add(file);
    return file;
  }

  void replace(String path, byte[] content, Ownership ownership, Instant mtime)
      throws DeviceFileException {
    Resolver.Place place = fileToWrite(path);
    String real = place.path();
    Stat old = place.stat();
    machine.mounts.requireSpace(real, content.length);
    machine.faults.beforeWrite(path, true);
    disk.replace(real, content, ownership, mtime);
    machine.relocateOpenFiles(real, null);
    machine.mounts.account(real, content.length - (old == null ? 0 : old.size()));
    machine.watchers.changed(FileEvent.Kind.MOVED_TO, real);
  }

  void mkdir(String path, @Nullable Ownership ownership) throws DeviceFileException {
    String real = vacant(path);
    machine.faults.beforeWrite(path, true);
    disk.mkdir(real, orDefault(ownership, real, FileStat.Kind.DIRECTORY), now());
    machine.watchers.changed(null, real);
  }

  void mkdirs(String path, @Nullable Ownership ownership) throws DeviceFileException {
    Stat found;
    try {
      found = resolver.resolve(path, true).stat();
    } catch (DeviceFileException e) {
      if (e.errno() != Errno.ENOENT || path.equals("/")) {
        throw e;
      }
      mkdirs(DevicePaths.parent(path), ownership);
      found = resolver.resolve(path, true).stat();
    }
    if (found == null || !found.isDirectory()) {
      mkdir(path, ownership);
    }
  }

  void symlink(String target, String path, @Nullable Ownership ownership)
      throws DeviceFileException {
    Resolver.checkText(target, path);
    String real = vacant(path);
    machine.faults.beforeWrite(path, true);
    disk.symlink(target, real, orDefault(ownership, real, FileStat.Kind.SYMLINK), now());
    machine.watchers.changed(null, real);
  }

  void link(String existing, String path) throws DeviceFileException {
    Stat file = resolver.file(existing);
    String real = vacant(path);
    machine.mounts.requireSpace(real, file.size());
    machine.faults.beforeWrite(path, true);
    disk.link(file, real);
    machine.mounts.account(real, file.size());
    machine.watchers.changed(null, real);
  }

  void rename(String from, String to) throws DeviceFileException {
    Stat source = removable(from);
    Resolver.Place place = resolver.resolve(to, false);
    String real = place.path();
    Stat replaced = place.stat();
    requireWritable(real, to);
    if (real.equals(source.path())) {
      return;
    }
    if (!Objects.equals(machine.mounts.volumeOf(source.path()), machine.mounts.volumeOf(real))) {
      throw new DeviceFileException(Errno.EXDEV, to);
    }
    if (DevicePaths.isWithin(real, source.path())) {
      throw new DeviceFileException(Errno.EINVAL, to, "inside the directory being moved");
    }
    if (replaced != null) {
      if (replaced.isDirectory() != source.isDirectory()) {
        throw new DeviceFileException(source.isDirectory() ? Errno.ENOTDIR : Errno.EISDIR, to);
      }
      requireEmpty(removable(to), to);
    }
    machine.faults.beforeWrite(to, false);
    machine.directories.forgetTree(source.path());
    disk.rename(source, real);
    machine.mounts.account(real, replaced == null ? 0 : -replaced.size());
    machine.relocateOpenFiles(real, null);
    machine.relocateOpenFiles(source.path(), real);
    machine.watchers.changed(FileEvent.Kind.MOVED_FROM, source.path());
    machine.watchers.changed(FileEvent.Kind.MOVED_TO, real);
  }

  void delete(String path) throws DeviceFileException {
    Stat entry = removable(path);
    requireEmpty(entry, path);
    remove(entry);
  }

  boolean deleteTree(String path) throws DeviceFileException {
    try {
      resolver.existing(path, false);
    } catch (DeviceFileException e) {
      if (e.errno() == Errno.ENOENT || e.errno() == Errno.ENOTDIR) {
        return false;
      }
      throw e;
    }
    List<Stat> tree = resolver.walk(removable(path));
    for (int i = tree.size() - 1; i >= 0; i--) {
      remove(tree.get(i));
    }
    return true;
  }

  String moveToTrash(String path) throws DeviceFileException {
    Stat entry = removable(path);
    String name = freeTrashSlot() + entry.path();
    machine.faults.beforeWrite(path, false);
    machine.directories.forgetTree(entry.path());
    disk.moveToState(entry.path(), name);
    machine.mounts.forgetUsage();
    gone(entry);
    return Disk.PRIVATE_DIR + "/" + name;
  }

  String copyToTrash(String path) throws DeviceFileException {
    String real = resolver.file(path).path();
    String name = freeTrashSlot() + real;
    machine.faults.beforePrivateWrite(name, true);
    disk.state().write(name, disk.content(real).readAll(path));
    return Disk.PRIVATE_DIR + "/" + name;
  }

  void setAttributes(Stat file, Ownership ownership, Instant mtime) throws DeviceFileException {
    requireWritable(file.path(), file.path());
    machine.faults.beforeWrite(file.path(), false);
    disk.setAttributes(file, ownership, mtime);
  }

  private void remove(Stat entry) throws DeviceFileException {
    machine.faults.beforeWrite(entry.path(), false);
    machine.directories.forgetTree(entry.path());
    disk.remove(entry.path());
    machine.mounts.account(entry.path(), -entry.size());
    gone(entry);
  }

  private void gone(Stat entry) {
    machine.relocateOpenFiles(entry.path(), null);
    machine.watchers.changed(FileEvent.Kind.DELETE, entry.path());
  }

  /** Each thing gets a numbered directory, so that none replaces an earlier one of its name. */
  private String freeTrashSlot() throws DeviceFileException {
    Set<String> taken = new HashSet<>();
    for (String name : disk.state().list(TRASH)) {
      taken.add(DevicePaths.parts(name).get(1));
    }
    int slot = taken.size() + 1;
    while (taken.contains(Integer.toString(slot))) {
      slot++;
    }
    return TRASH + slot;
  }

  private Resolver.Place fileToWrite(String path) throws DeviceFileException {
    Resolver.Place place = resolver.resolve(path, true);
    Stat old = place.stat();
    if (old != null && old.isDirectory()) {
      throw new DeviceFileException(Errno.EISDIR, path);
    }
    requireWritable(place.path(), path);
    return place;
  }

  private String vacant(String path) throws DeviceFileException {
    Resolver.Place place = resolver.resolve(path, false);
    if (place.stat() != null) {
      throw new DeviceFileException(Errno.EEXIST, path);
    }
    requireWritable(place.path(), path);
    return place.path();
  }

  private Stat removable(String path) throws DeviceFileException {
    Stat entry = resolver.existing(path, false);
    List<String> parts = DevicePaths.parts(path);
    if (!parts.isEmpty() && List.of(".", "..").contains(parts.get(parts.size() - 1))) {
      throw new DeviceFileException(Errno.EINVAL, path);
    }
    requireWritable(entry.path(), path);
    if (entry.isDirectory() && machine.mounts.holdsMountPoint(entry.path())) {
      throw new DeviceFileException(Errno.EBUSY, path);
    }
    return entry;
  }

  private void requireEmpty(Stat entry, String path) throws DeviceFileException {
    if (entry.isDirectory() && !resolver.entries(entry).isEmpty()) {
      throw new DeviceFileException(Errno.ENOTEMPTY, path);
    }
  }

  private void requireWritable(String real, String path) throws DeviceFileException {
    if (Disk.isPrivate(real)) {
      throw new DeviceFileException(Errno.EPERM, path, "the name is reserved");
    }
    if ((!writesImage && machine.mounts.isReadOnly(real))
        || machine.mounts.isUnmounted(DevicePaths.parent(real))) {
      throw new DeviceFileException(Errno.EROFS, path);
    }
  }

  private Ownership orDefault(@Nullable Ownership given, String real, FileStat.Kind kind)
      throws DeviceFileException {
    return given != null
        ? given
        : DefaultOwners.of(real, kind, resolver.directory(DevicePaths.parent(real)).ownership());
  }

  private Instant now() {
    return machine.clock.instant();
  }
}
