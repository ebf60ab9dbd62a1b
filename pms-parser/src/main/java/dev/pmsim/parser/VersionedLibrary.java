package dev.pmsim.parser;

import java.util.List;

/** A static shared library or SDK library, which a package either is or depends on. */
public interface VersionedLibrary {
  String name();

  long version();

  /** For a dependency, the SHA-256 of each certificate it must have, in lower-case hex. */
  List<String> certDigests();
}
