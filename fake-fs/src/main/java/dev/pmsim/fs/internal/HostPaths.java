package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.pmsim.fs.FileStat;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/**
 * Between device paths and the host's. Under LANG=C the JVM cannot spell other names than ASCII as
 * strings, but file URIs carry their bytes exactly; so such names go through URIs.
 */
final class HostPaths {
  private HostPaths() {}

  /** The host path of a real device path, or of a relative name, below a directory. */
  static Path resolve(Path root, String path) {
    String relative = path.startsWith("/") ? path.substring(1) : path;
    if (NameCodec.isAscii(relative)) {
      return root.resolve(relative);
    }
    StringBuilder uri = new StringBuilder(DevicePaths.child(root.toUri().toString(), ""));
    for (byte b : NameCodec.encode(relative)) {
      uri.append(b == '/' ? "/" : "%" + HexFormat.of().toHexDigits(b));
    }
    return Path.of(URI.create(uri.toString()));
  }

  static String nameOf(Path host) {
    Path name = Objects.requireNonNull(host.getFileName());
    String plain = name.toString();
    if (NameCodec.isAscii(plain)) {
      return plain;
    }
    String escaped = host.toUri().getRawPath();
    String last = DevicePaths.name(escaped.endsWith("/") ? DevicePaths.parent(escaped) : escaped);
    byte[] bytes =
        URLDecoder.decode(last.replace("+", "%2B"), StandardCharsets.ISO_8859_1)
            .getBytes(StandardCharsets.ISO_8859_1);
    return NameCodec.decode(bytes, 0, bytes.length);
  }

  /** What a host link says, to be resolved inside the device and never by the host. */
  static String linkText(Path link) throws IOException {
    Path target = Files.readSymbolicLink(link);
    if (NameCodec.isAscii(target.toString())) {
      return target.toString();
    }
    List<String> parts = new ArrayList<>();
    for (Path part : target) {
      parts.add(nameOf(link.resolveSibling(part)));
    }
    return (target.isAbsolute() ? "/" : "") + String.join("/", parts);
  }

  static List<Path> list(Path directory) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(directory)) {
      for (Path entry : stream) {
        entries.add(entry);
      }
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    return entries;
  }

  static BasicFileAttributes attributesOf(Path host) throws IOException {
    return Files.readAttributes(host, BasicFileAttributes.class, NOFOLLOW_LINKS);
  }

  static FileStat.Kind kindOf(BasicFileAttributes attributes) {
    if (attributes.isSymbolicLink()) {
      return FileStat.Kind.SYMLINK;
    }
    return attributes.isDirectory() ? FileStat.Kind.DIRECTORY : FileStat.Kind.FILE;
  }

  /** Replaces a file so that a reader, or a kill, finds the old content or the new. */
  static void writeAtomically(Path file, Path scratch, byte[] content) throws IOException {
    Files.deleteIfExists(scratch);
    Files.write(scratch, content, StandardOpenOption.CREATE_NEW);
    try {
      Files.move(scratch, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException rootSpansHostVolumes) {
      Files.move(scratch, file, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
