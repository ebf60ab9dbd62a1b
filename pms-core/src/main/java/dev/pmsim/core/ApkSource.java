package dev.pmsim.core;

import dev.pmsim.fs.internal.bytes.BytesPath;
import java.nio.file.Path;
import java.util.List;

/** The APKs of one package: a single file, or a base and its splits in any order. */
@FunctionalInterface
public interface ApkSource {
  /** The files, on any {@link java.nio.file.FileSystem}. They are only read. */
  List<Path> files();

  /** One APK that is in memory, such as a download. Messages call it by the name. */
  static ApkSource of(String name, byte[] content) {
    return of(BytesPath.of(name, content.clone(), content.length));
  }

  static ApkSource of(Path... files) {
    List<Path> list = List.of(files);
    return () -> list;
  }
}
