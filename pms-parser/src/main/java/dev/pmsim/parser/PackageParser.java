package dev.pmsim.parser;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Reads a package as a device of one API level does. */
public final class PackageParser {
  private PackageParser() {}

  public static PackageParser forApi(int api) {
    return new PackageParser();
  }

  public PackageParser asSystemApp() {
    return this;
  }

  public PackageParser ignoringMinSdk() {
    return this;
  }

  public PackageParser withFeatures(Predicate<String> hasFeature) {
    return this;
  }

  public PackageParser withWarnings(Consumer<String> log) {
    return this;
  }

  public PackageParser withFileNames(Function<Path, String> names) {
    return this;
  }

  public ParsedPackage parsePackage(Path path) throws PackageParserException {
    throw new UnsupportedOperationException("not written yet");
  }

  public ParsedPackage parsePackage(List<Path> apks) throws PackageParserException {
    throw new UnsupportedOperationException("not written yet");
  }
}
