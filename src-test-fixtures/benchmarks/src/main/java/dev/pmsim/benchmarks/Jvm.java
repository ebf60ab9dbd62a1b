package dev.pmsim.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A class path and options for the same Java that runs the benchmarks. */
record Jvm(List<Path> classPath, List<String> options) {
  Jvm withClassPath(List<Path> more) {
    return new Jvm(Stream.concat(classPath.stream(), more.stream()).toList(), options);
  }

  Jvm withOption(String option) {
    return new Jvm(classPath, Stream.concat(options.stream(), Stream.of(option)).toList());
  }

  String joinedClassPath() {
    return classPath.stream().map(Path::toString).collect(joining(File.pathSeparator));
  }

  Command running(Class<?> main, Object... arguments) {
    return running(main.getName(), arguments);
  }

  /** For a class that this JVM cannot load, because it lacks the peers. */
  Command running(String main, Object... arguments) {
    return Command.of(Path.of(System.getProperty("java.home"), "bin", "java"))
        .with(options.toArray())
        .with("-cp", joinedClassPath(), main)
        .with(arguments);
  }
}
