package dev.pmsim.core.internal.os;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DebuggerTest {
  private static final String OPTIONS =
      "transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:0";
  private static final String AGENT = "-agentlib:jdwp=" + OPTIONS;

  @TempDir Path directory;

  /** Prints the answer, and the one that a system without /proc would get. */
  static final class Asker {
    public static void main(String[] arguments) {
      System.out.print(Debugger.isAttached() + " " + Debugger.hasAgent("no such map"));
    }
  }

  @Test
  void theAgentIsFoundOnTheCommandLine() throws IOException {
    assertThat(ask(Map.of(), AGENT)).isEqualTo("true true");
    assertThat(ask(Map.of(), "-Xrunjdwp:" + OPTIONS)).isEqualTo("true true");
  }

  @Test
  void theAgentIsFoundInAnArgumentFile() throws IOException {
    Path file = Files.writeString(directory.resolve("options"), AGENT);
    assertThat(ask(Map.of(), "@" + file)).isEqualTo("true true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void theAgentIsFoundInTheEnvironment(String variable) throws IOException {
    assertThat(ask(Map.of(variable, AGENT), "-Dother")).isEqualTo("true true");
  }

  @Test
  void aMentionOfTheAgentIsNoDebugger() throws IOException {
    assertThat(ask(Map.of(), "-Dnote=" + AGENT)).isEqualTo("false false");
  }

  @Test
  void theAgentMayBeNamedByItsPath() {
    assertThat(Debugger.namesAgent(List.of("-agentpath:/jdk/lib/libjdwp.dylib=x"))).isTrue();
    assertThat(Debugger.namesAgent(List.of("-agentpath:/lib/profiler.so"))).isFalse();
  }

  /**
   * The program always gets the agent's option as an argument of its own, where it means nothing.
   */
  private static String ask(Map<String, String> environment, String option) throws IOException {
    ProcessBuilder java =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            option,
            "-cp",
            System.getProperty("java.class.path"),
            Asker.class.getName(),
            AGENT);
    java.environment().clear();
    java.environment().putAll(environment);
    Process process = java.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }
}
