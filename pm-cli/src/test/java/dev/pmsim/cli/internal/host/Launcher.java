package dev.pmsim.cli.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.adb.Needs;
import dev.pmsim.cli.internal.host.io.ScratchDirectory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;

/**
 * Starts the real {@code pmsim} script, in a process of its own.
 *
 * @param command the script, or something that leads to it
 */
record Launcher(List<String> command, Path directory, Map<String, String> environment) {
  private static final int PATIENCE_SECONDS = 180;
  private static final List<String> ONE_CLASS_OF_EACH_JAR =
      List.of(
          "dev.pmsim.fs.DeviceFiles",
          "dev.pmsim.parser.PackageParser",
          "dev.pmsim.installd.InstalldMain",
          "dev.pmsim.core.Device",
          "dev.pmsim.cli.Main",
          "org.kxml2.io.KXmlParser",
          "com.android.apksig.ApkVerifier",
          "picocli.CommandLine",
          "org.objectweb.asm.ClassReader",
          "com.fasterxml.jackson.core.JsonFactory",
          "org.jline.reader.LineReader",
          "org.jline.terminal.Terminal");

  /** Laid out as the distribution archive is, from the classes under test. All tests share it. */
  static final Path HOME = distribution();

  static Launcher in(Path directory) {
    Map<String, String> environment =
        Map.of(
            "JAVA_HOME", System.getProperty("java.home"),
            "PATH", System.getenv("PATH"),
            "XDG_CACHE_HOME", HOME.resolve("cache").toString());
    return new Launcher(List.of(HOME.resolve("pmsim").toString()), directory, environment);
  }

  Launcher through(Object... words) {
    return new Launcher(
        Arrays.stream(words).map(Object::toString).toList(), directory, environment);
  }

  Launcher with(String name, Object value) {
    Map<String, String> more = new HashMap<>(environment);
    more.put(name, value.toString());
    return new Launcher(command, directory, more);
  }

  Output run(String line) throws IOException {
    return start(line).finish();
  }

  Running start(String line) throws IOException {
    List<String> words = new ArrayList<>(command);
    words.addAll(line.isEmpty() ? List.of() : List.of(line.split(" ")));
    Path err = Files.createTempFile(HOME, "stderr", "");
    ProcessBuilder builder = new ProcessBuilder(words).directory(directory.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.redirectError(err.toFile()).start();
    // So that a read of its output ends, whatever goes wrong.
    ProcessHandle handle = process.toHandle();
    CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .execute(handle::destroyForcibly);
    return new Running(process, err);
  }

  /** A command that has not ended yet. */
  record Running(Process process, Path err) implements AutoCloseable {
    void type(String text) throws IOException {
      process.getOutputStream().write(text.getBytes(UTF_8));
      process.getOutputStream().flush();
    }

    /** Returns stdout up to the end of the text. */
    String readThrough(String text) throws IOException {
      ByteArrayOutputStream seen = new ByteArrayOutputStream();
      while (!seen.toString(UTF_8).endsWith(text)) {
        int next = process.getInputStream().read();
        if (next < 0) {
          throw new AssertionError(
              "No '" + text + "' in: " + seen.toString(UTF_8) + Files.readString(err));
        }
        seen.write(next);
      }
      return seen.toString(UTF_8);
    }

    Output finish() throws IOException {
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Output(process.onExit().join().exitValue(), out, Files.readString(err));
    }

    /** As {@code kill -9}. */
    void kill() {
      process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
      kill();
    }
  }

  static void needs(String tool) {
    Needs.that(
        Arrays.stream(System.getenv("PATH").split(":"))
            .anyMatch(place -> Files.isExecutable(Path.of(place, tool))),
        tool + " is not on PATH");
  }

  private static Path distribution() {
    try {
      Path checkout = Path.of(System.getProperty("pmsim.checkout"));
      Path home = Files.createDirectories(checkout.resolve("pm-cli/target/launcher-under-test"));
      new ScratchDirectory(home).close();
      Path thirdParty = Files.createDirectories(home.resolve("lib/third-party"));
      Files.copy(
          checkout.resolve("pmsim"), home.resolve("pmsim"), StandardCopyOption.COPY_ATTRIBUTES);
      for (String name : ONE_CLASS_OF_EACH_JAR) {
        Path source =
            Path.of(
                Class.forName(name).getProtectionDomain().getCodeSource().getLocation().toURI());
        Path jar =
            (name.startsWith("dev.") ? home.resolve("lib") : thirdParty).resolve(name + ".jar");
        if (Files.isDirectory(source)) {
          ToolProvider.findFirst("jar")
              .orElseThrow()
              .run(System.out, System.err, "cf0", jar.toString(), "-C", source.toString(), ".");
        } else {
          Files.copy(source, jar);
        }
      }
      return home;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
