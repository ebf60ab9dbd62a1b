package dev.pmsim.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Programs and files from outside the project that some tests need. */
final class Tools {
  private Tools() {}

  /** Skips the test if something is missing, or fails it where everything must be there. */
  static void require(boolean present, String what) {
    if ("1".equals(System.getenv("PMSIM_REQUIRE_TOOLS"))) {
      assertThat(present).as(what + " is there").isTrue();
    }
    assumeTrue(present, what + " is missing");
  }

  static Path frameworkRes() {
    Path apk = Path.of("/usr/share/android-framework-res/framework-res.apk");
    require(Files.exists(apk), "Debian's android-framework-res");
    return apk;
  }

  /** Runs a program that must succeed, and returns what it prints. */
  static String run(Object... command) throws IOException, InterruptedException {
    List<String> words = Arrays.stream(command).map(String::valueOf).toList();
    Process process;
    try {
      process = new ProcessBuilder(words).redirectErrorStream(true).start();
    } catch (IOException absent) {
      require(false, words.get(0));
      throw absent;
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
