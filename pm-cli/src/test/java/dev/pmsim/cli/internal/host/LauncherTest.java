package dev.pmsim.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jdi.VirtualMachine;
import dev.pmsim.cli.Main;
import dev.pmsim.cli.internal.adb.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherTest {
  private Cli cli;
  private Launcher pmsim;

  @BeforeEach
  void start(@TempDir Path directory) {
    cli = new Cli(directory);
    pmsim = Launcher.in(directory);
  }

  @Test
  void itWorksThroughAChainOfRelativeLinks() throws IOException {
    Files.createSymbolicLink(cli.file("first"), Launcher.HOME.resolve("pmsim"));
    Path second = Files.createDirectory(cli.file("bin")).resolve("pmsim");
    Files.createSymbolicLink(second, Path.of("../first"));
    assertThat(pmsim.through("sh", "bin/pmsim").run("explain -7").ok())
        .contains("UPDATE_INCOMPATIBLE");
    assertThat(pmsim.through(second).run("").err()).contains("Usage: pmsim");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pm list packages", "shell getprop", "install app.apk"})
  void theUsualCommandsComeFromTheArchiveAndLoadNoHeavyLibrary(String line) throws IOException {
    cli.init(28).write("app.apk", TestApks.app(1));
    pmsim.with("PMSIM_JAVA_OPTS", "-Xlog:class+load:file=classes.log").run(line).ok();
    List<String> loaded = Files.readAllLines(cli.file("classes.log"));
    assertThat(
            loaded.stream()
                .filter(
                    each -> each.matches(".* (picocli|com.google|com.fasterxml|org.jline)\\..*")))
        .isEmpty();
    assumeTrue(
        Launcher.HOME.toString().matches("[\\w/.-]+"), "Java 17 archives only from plain paths");
    assertThat(loaded.stream().filter(each -> each.contains(" dev.pmsim.cli.Main ")))
        .singleElement()
        .asString()
        .endsWith("source: shared objects file");
  }

  @Test
  void aJvmThatCannotMakeAnArchiveIsAskedOnceEvenByManyAndAgainWhenItChanges() throws IOException {
    Launcher limited =
        pmsim.with("JAVA_HOME", jvmWithoutArchives()).with("XDG_CACHE_HOME", cli.file("cache"));
    for (Launcher.Running each : List.of(limited.start("explain 1"), limited.start("explain 1"))) {
      assertThat(each.finish().ok()).startsWith("INSTALL_SUCCEEDED");
    }
    assertThat(cli.file("rehearsals")).content().hasLineCount(1);

    Files.setLastModifiedTime(cli.file("jvm/bin/java"), FileTime.fromMillis(0));
    limited.run("explain 1").ok();
    assertThat(cli.file("rehearsals")).content().hasLineCount(2);
  }

  @Test
  void aCacheThatCannotBeWrittenCostsOnlyTime() throws IOException {
    Path notADirectory = cli.write("cache", "");
    assertThat(pmsim.with("XDG_CACHE_HOME", notADirectory).run("explain 1").err()).isEmpty();
  }

  @Test
  void aCheckoutIsBuiltOnceAndAgainWhenASourceChanges() throws IOException {
    Launcher checkout = checkout();
    List<Output> first = new ArrayList<>();
    for (Launcher.Running each :
        List.of(checkout.start("explain 1"), checkout.start("explain 1"))) {
      first.add(each.finish());
    }
    assertThat(first).allMatch(output -> output.ok().startsWith("INSTALL_SUCCEEDED"));
    assertThat(first).filteredOn(output -> output.err().contains("building")).hasSize(1);
    assertThat(checkout.run("explain 1").err()).isEmpty();

    Files.delete(cli.file("my checkout/pm-cli/src/main/Old.java"));
    assertThat(checkout.run("explain 1").err()).contains("building");

    cli.write("my checkout/pm-cli/src/main/Broken.java", "");
    Output failed = checkout.run("explain 1");
    assertThat(failed.status()).isEqualTo(2);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("[ERROR] Broken.java", "the build failed");
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws IOException {
    assertThat(pmsim.with("JAVA_HOME", cli.file("none")).run("--help").err())
        .contains("has no bin/java");
    script("old/bin/java", "echo 'openjdk version \"1.8.0_402\"' >&2");
    assertThat(pmsim.with("JAVA_HOME", cli.file("old")).run("--help").err())
        .contains("needs Java 17");
  }

  @Test
  void debugWaitsForADebuggerOnLoopback() throws Exception {
    int port = Debuggee.freePort();
    try (Launcher.Running waiting = pmsim.start("--root x --debug=" + port + " explain 1")) {
      VirtualMachine vm = Debuggee.attach(port, waiting.process());
      assertThat(vm.classesByName("dev.pmsim.cli.Main")).isEmpty();
      vm.dispose();
      Output output = waiting.finish();
      assertThat(output.ok()).startsWith("INSTALL_SUCCEEDED");
      assertThat(output.err()).contains("waiting for a debugger on 127.0.0.1:" + port);
    }
  }

  @Test
  void mainWithNoArgumentsBootsTheSampleDevice() throws IOException {
    Path lib = Launcher.HOME.resolve("lib");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Launcher ide =
        pmsim.through(java, "-cp", lib + "/*:" + lib + "/third-party/*", Main.class.getName());
    assertThat(ide.run("").ok()).contains("com.example.clock", "Booted Android");
    assertThat(cli.directory()).isEmptyDirectory();
  }

  @Test
  void aRealTerminalGetsColourAPromptAndLineEditing() throws IOException {
    Launcher.needs("script");
    Needs.that(System.getProperty("os.name").equals("Linux"), "needs util-linux's script");
    cli.init(28);
    String command = "stty cols 80 rows 24; \"$PMSIM\" explain 1; \"$PMSIM\" shell";
    Launcher terminal =
        pmsim
            .with("PMSIM", pmsim.command().get(0))
            .with("TERM", "xterm")
            .through("script", "-qec", command, "/dev/null");
    try (Launcher.Running session = terminal.start("")) {
      assertThat(session.readThrough(":/ $ ")).contains("\033[1mINSTALL_SUCCEEDED");
      session.type("ro.build.version.sdk\001getprop \r"); // Ctrl-A goes to the start of the line.
      session.readThrough("28\r\n");
      session.readThrough(":/ $ ");
      session.type("exit 3\r");
      assertThat(session.process().onExit().join().exitValue()).isEqualTo(3);
    }
  }

  @Test
  void bashCompletesCommandsAndTheirOptions() throws IOException {
    Launcher.needs("bash");
    cli.write("completion", cli.run("completion bash").ok());
    String complete =
        ". ./completion; COMP_WORDS=(pmsim \"$@\"); COMP_CWORD=$#; COMP_LINE=${COMP_WORDS[*]};"
            + " _complete_pmsim; echo ${COMPREPLY[*]}";
    Launcher bash = pmsim.through("bash", "-c", complete, "bash");
    assertThat(bash.run("ins").ok()).isEqualTo("install inspect\n");
    assertThat(bash.run("--root x check --ov").ok()).isEqualTo("--over\n");
    assertThat(bash.run("pm unins").ok()).isEqualTo("uninstall\n");
  }

  @Test
  void zshTakesTheScriptToo() throws IOException {
    Launcher.needs("zsh");
    cli.write("completion", cli.run("completion zsh").ok());
    Launcher zsh =
        pmsim
            .with("HOME", cli.directory())
            .through("zsh", "-fc", ". ./completion; echo $_comps[pmsim]");
    assertThat(zsh.run("").ok()).contains("_complete_pmsim");
  }

  /** A tree with a stand-in for Maven, which "builds" the jars under test. */
  private Launcher checkout() throws IOException {
    cli.write("my checkout/pom.xml", "");
    cli.write("my checkout/pm-cli/pom.xml", "");
    cli.write("my checkout/pm-cli/src/main/Old.java", "");
    Path copy = script("my checkout/pmsim", Files.readString(Launcher.HOME.resolve("pmsim")));
    script(
        "tools/mvn",
        """
        if [ -e pm-cli/src/main/Broken.java ]; then echo '[ERROR] Broken.java'; exit 1; fi
        mkdir -p pm-cli/target/pmsim-1/pmsim-1 && cp -R "$LIB" pm-cli/target/pmsim-1/pmsim-1
        """);
    return pmsim
        .through(copy)
        .with("JAVA_HOME", jvmWithoutArchives())
        .with("LIB", Launcher.HOME.resolve("lib"))
        .with("PATH", cli.file("tools") + ":" + System.getenv("PATH"));
  }

  private Path jvmWithoutArchives() throws IOException {
    script(
        "jvm/bin/java",
        "case $* in *Rehearsal*) echo >>'%s'; exit 1 ;; esac\nexec '%s/bin/java' \"$@\""
            .formatted(cli.file("rehearsals"), System.getProperty("java.home")));
    return cli.file("jvm");
  }

  private Path script(String name, String text) throws IOException {
    return Files.setPosixFilePermissions(
        cli.write(name, "#!/bin/sh\n" + text), PosixFilePermissions.fromString("rwx------"));
  }
}
