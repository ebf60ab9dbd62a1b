package dev.pmsim.benchmarks;

import dev.pmsim.cli.internal.host.io.ScratchDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Where one benchmark finds its inputs and contenders, and a scratch directory that it owns. */
final class Workbench implements AutoCloseable {
  private final Path checkout;
  private final Path shared;
  private final Path target;
  private final ScratchDirectory scratch;

  Workbench(Path checkout, Path shared) throws IOException {
    this.checkout = checkout;
    this.shared = shared;
    this.target = checkout.resolve("src-test-fixtures/benchmarks/target");
    this.scratch = ScratchDirectory.create("pmsim-benchmark");
  }

  Path shared(String name) throws IOException {
    Path input = shared.resolve(name);
    if (!Files.exists(input)) {
      throw new IOException(input + " is missing; name the inputs' directory with --shared");
    }
    return input;
  }

  Path apiDemos() {
    return target.resolve("node_modules/android-apidemos/apks/ApiDemos-debug.apk");
  }

  Path scratch(String name) {
    return scratch.path().resolve(name);
  }

  /** The launcher, as a user runs it. */
  Command pmsim(Object... arguments) {
    return Command.of(checkout.resolve("pmsim")).with(arguments);
  }

  /** A JVM with default settings that sees the benchmarks' classes and no library. */
  Jvm bareJvm() {
    return new Jvm(List.of(scratch.path(), target.resolve("classes")), List.of());
  }

  Jvm pmsimJvm() throws IOException {
    return bareJvm().withClassPath(jars("pmsim"));
  }

  /** Robolectric, JUnit 4, apk-parser and the Android SDK's classes. */
  Jvm peersJvm() throws IOException {
    return bareJvm()
        .withClassPath(jars("peers"))
        .withClassPath(jars("sdk"))
        .withOption("-Drobolectric.offline=true")
        .withOption("-Drobolectric.dependency.dir=" + target.resolve("lib/instrumented"));
  }

  List<Path> jars(String group) throws IOException {
    try (Stream<Path> files = Files.walk(target.resolve("lib").resolve(group))) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    }
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
