package dev.pmsim.cli.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.Terminals;
import dev.pmsim.writer.ApkWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Runs command lines in this JVM, in a directory whose {@code device} is the default root. */
record Cli(Path directory, Terminals terminals, Map<String, String> environment, String input) {
  Cli(Path directory) {
    this(directory, Terminals.NONE, Map.of(), "");
  }

  /** Makes the default device. */
  Cli init(int api) {
    run("init --api " + api).ok();
    return this;
  }

  Cli on(Terminals others) {
    return new Cli(directory, others, environment, input);
  }

  Cli withEnvironment(String name, String value) {
    return new Cli(directory, terminals, Map.of(name, value), input);
  }

  Cli withInput(String text) {
    return new Cli(directory, terminals, environment, text);
  }

  Output run(String line) {
    return run(line.isEmpty() ? List.of() : List.of(line.split(" ")));
  }

  Output run(List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Iterator<String> typed = input.lines().iterator();
    Console.LineSource keyboard =
        prompt -> {
          out.write(prompt.getBytes(UTF_8));
          return typed.hasNext() ? typed.next() : null;
        };
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    Console console = new Console(in, out, err, directory, terminals, keyboard);
    int status = HostCommandLine.run(arguments, environment, console);
    return new Output(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  Path file(String name) {
    return directory.resolve(name);
  }

  Path write(String name, byte[] content) throws IOException {
    Files.createDirectories(file(name).getParent());
    return Files.write(file(name), content);
  }

  Path write(String name, String content) throws IOException {
    return write(name, content.getBytes(UTF_8));
  }

  Path write(String name, ApkWriter apk) throws IOException {
    return write(name, apk.toBytes());
  }
}
