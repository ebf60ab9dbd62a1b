package dev.pmsim.core;

import java.nio.file.Path;
import java.util.List;

/** The APKs of one package: a single file, or a base and its splits in any order. */
@FunctionalInterface
public interface ApkSource {
  /** The files, on any {@link java.nio.file.FileSystem}. They are only read. */
  List<Path> files();

  static ApkSource of(Path... files) {
    List<Path> list = List.of(files);
    return () -> list;
  }
}
