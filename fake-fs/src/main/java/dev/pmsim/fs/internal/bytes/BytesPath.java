package dev.pmsim.fs.internal.bytes;

import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import org.jspecify.annotations.Nullable;

/** The only file of its file system: a name and some bytes. There is nothing to close. */
public final class BytesPath implements Path {
  private final String name;
  private final ByteBuffer content;
  private final BytesFileSystem fileSystem = new BytesFileSystem();

  private BytesPath(String name, ByteBuffer content) {
    this.name = name;
    this.content = content;
  }

  /** Wraps the start of an array, which nobody may change afterwards. */
  public static Path of(String name, byte[] array, int length) {
    return new BytesPath(name, ByteBuffer.wrap(array, 0, length));
  }

  ByteBuffer content() {
    return content.duplicate();
  }

  @Override
  public FileSystem getFileSystem() {
    return fileSystem;
  }

  @Override
  public boolean isAbsolute() {
    return true;
  }

  @Override
  public @Nullable Path getRoot() {
    return null;
  }

  @Override
  public Path getFileName() {
    return this;
  }

  @Override
  public @Nullable Path getParent() {
    return null;
  }

  @Override
  public int getNameCount() {
    return 1;
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int beginIndex, int endIndex) {
    if (beginIndex != 0 || endIndex != 1) {
      throw new IllegalArgumentException(name + " has one name");
    }
    return this;
  }

  @Override
  public boolean startsWith(Path other) {
    return equals(other);
  }

  @Override
  public boolean endsWith(Path other) {
    return equals(other);
  }

  @Override
  public boolean startsWith(String other) {
    return name.equals(other);
  }

  @Override
  public boolean endsWith(String other) {
    return name.equals(other);
  }

  @Override
  public Path normalize() {
    return this;
  }

  @Override
  public Path toAbsolutePath() {
    return this;
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    return this;
  }

  @Override
  public Path resolve(Path other) {
    throw BytesProvider.unsupported();
  }

  @Override
  public Path relativize(Path other) {
    throw BytesProvider.unsupported();
  }

  @Override
  public URI toUri() {
    throw BytesProvider.unsupported();
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw BytesProvider.unsupported();
  }

  @Override
  public int compareTo(Path other) {
    return name.compareTo(((BytesPath) other).name);
  }

  @Override
  public String toString() {
    return name;
  }
}
