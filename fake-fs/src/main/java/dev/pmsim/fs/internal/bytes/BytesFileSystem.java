package dev.pmsim.fs.internal.bytes;

import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import java.util.Set;

/** What leads {@code Files} from a {@link BytesPath} to its provider. */
final class BytesFileSystem extends FileSystem {
  private static final FileSystemProvider PROVIDER = new BytesProvider();

  @Override
  public FileSystemProvider provider() {
    return PROVIDER;
  }

  @Override
  public void close() {
    throw BytesProvider.unsupported();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of();
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of();
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of("basic");
  }

  @Override
  public Path getPath(String first, String... more) {
    throw BytesProvider.unsupported();
  }

  @Override
  public PathMatcher getPathMatcher(String syntaxAndPattern) {
    throw BytesProvider.unsupported();
  }

  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw BytesProvider.unsupported();
  }

  @Override
  public WatchService newWatchService() {
    throw BytesProvider.unsupported();
  }
}
