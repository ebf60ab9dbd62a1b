package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pmsim.cli.Main;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
  private Cli cli;

  @BeforeEach
  void writeApk(@TempDir Path directory) throws IOException {
    cli = new Cli(directory);
    cli.write("app.apk", TestApks.app(1));
  }

  @Test
  void aBootShowsEachDirectoryPackageAndInstalldRequestInItsPlace() throws IOException {
    cli.init(10).write("device/system/app/App.apk", TestApks.app(1));

    Output boot = cli.run("boot --trace");

    assertThat(boot.ok()).contains("Booted Android").doesNotContain("scanDirLI");
    assertThat(treeOf(boot))
        .startsWith("SystemServer.main")
        .containsSubsequence(
            "  PackageManagerService.main",
            "    scanDirLI /system/framework",
            "    scanDirLI /system/app",
            "      scanPackageLI /system/app/App.apk",
            "        parsePackage -> " + APP,
            "          parseApplication",
            "        scanPackageLI " + APP + " -> 10000",
            "          installd install " + APP + " 0 10000 10000 -> 0",
            "    scanDirLI /data/app",
            "    writeLP",
            "systemReady");
  }

  @Test
  void anInstallIsOneStoryAcrossTwoThreads() {
    List<String> tree = treeOf(cli.init(10).run("install --trace app.apk"));

    assertThat(tree.get(0)).startsWith("SystemServer.main ...");
    assertThat(tree.subList(1, tree.size()))
        .startsWith(
            "installPackage /data/local/tmp/app.apk",
            "  then, on the PackageManager thread:",
            "  handleMessage INIT_COPY",
            "  handleMessage MCS_BOUND",
            "    startCopy")
        .containsSubsequence(
            "  processPendingInstall",
            "    installPackageLI -> INSTALL_SUCCEEDED",
            "      installNewPackageLI " + APP,
            "        doRename -> /data/app/" + APP + "-1.apk",
            "        scanPackageLI " + APP + " -> 10000",
            "      sendBroadcast android.intent.action.PACKAGE_ADDED",
            "    packageInstalled INSTALL_SUCCEEDED");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 23, 28, 34})
  void aTracedCommandSaysAndDoesWhatItOtherwiseWould(int api) {
    cli.init(api);
    String line = "pm install -r app.apk";
    Output traced = cli.run("--trace " + line);
    assertThat(cli.run("pm path " + APP).ok()).contains("/data/app/");
    Output plain = cli.run(line);

    assertThat(traced.ok()).isEqualTo(plain.ok());
    assertThat(traced.err())
        .startsWith(plain.err())
        .contains("MCS_BOUND", "installNewPackageLI", "installd dexopt")
        .doesNotContain("unreadable", "still running");
  }

  @Test
  void aRefusalIsSpelledOutOnceWhereItWasThrown() throws IOException {
    cli.init(23).run("install app.apk").ok();

    Output again = cli.run("install --trace app.apk");

    assertThat(again.status()).isEqualTo(1);
    assertThat(treeOf(again))
        .contains("  processPendingInstall failed", "    installPackageLI failed")
        .filteredOn(line -> line.contains("failed: "))
        .singleElement()
        .asString()
        .startsWith(
            "      installNewPackageLI " + APP + " failed: INSTALL_FAILED_ALREADY_EXISTS: ");
  }

  @Test
  void anUninstallIsTracedToo() {
    cli.init(10).run("install app.apk").ok();

    assertThat(treeOf(cli.run("--trace shell pm uninstall " + APP)))
        .containsSubsequence(
            "deletePackageX " + APP + " -> DELETE_SUCCEEDED",
            "  deleteInstalledPackageLI",
            "  installd remove " + APP + " 0 -> 0");
  }

  @Test
  void theFileHasNestedSlicesOnNamedThreadsAndArrowsBetweenThem() throws IOException {
    assertThat(cli.init(23).run("install --trace-out t.json app.apk"))
        .isEqualTo(new Output(0, "Success\n", ""));

    List<Map<String, String>> events = eventsOf(cli.file("t.json"));
    Map<String, String> asked = one(events, "name", "installPackage /data/local/tmp/app.apk");
    Map<String, String> outer = one(events, "name", "installPackageLI");
    Map<String, String> inner = one(events, "name", "installNewPackageLI " + APP);
    assertThat(outer).containsEntry("ph", "X").containsEntry("args.result", "INSTALL_SUCCEEDED");
    assertThat(start(inner)).isStrictlyBetween(start(outer), end(inner));
    assertThat(end(inner)).isLessThan(end(outer));
    assertThat(one(events, "args.name", "PackageManager").get("tid"))
        .isEqualTo(outer.get("tid"))
        .isNotEqualTo(asked.get("tid"));
    assertThat(events)
        .filteredOn(event -> "1".equals(event.get("id")))
        .extracting(event -> event.get("ph") + event.get("tid"))
        .containsExactly("s" + asked.get("tid"), "f" + outer.get("tid"));
    assertThat(one(events, "name", "scanDirLI /data/app")).containsKey("dur");
  }

  @Test
  void aHostileNameStaysTextInBothOutputs() throws IOException {
    String name = "a\"\\\033[2J\n.apk";
    cli.init(10).write("device/system/app/" + name, "no zip");

    Output boot = cli.run("boot --trace --trace-out t.json");

    assertThat(boot.err()).doesNotContain("\033").contains("a\"\\\\u001b[2J\\u000a.apk failed");
    assertThat(cli.file("t.json")).content().doesNotContain("\033");
    assertThat(one(eventsOf(cli.file("t.json")), "args.argument", "/system/app/" + name))
        .containsKey("args.failure");
  }

  @ParameterizedTest
  @CsvSource({"no/t.json, No such directory", "device, Is a directory"})
  void aFileThatCannotBeWrittenIsRefusedBeforeTheInstall(String file, String cause) {
    Output install = cli.init(28).run("install --trace-out " + file + " app.apk");

    assertThat(install.status()).isEqualTo(2);
    assertThat(install.err()).endsWith(file + ": " + cause + "\n");
    assertThat(cli.run("pm list packages").ok()).doesNotContain(APP);
  }

  @Test
  void aCommandThatCannotStartLeavesAnEarlierTrace() throws IOException {
    cli.write("t.json", "earlier");

    assertThat(cli.run("boot --trace-out t.json").err()).startsWith("pmsim: there is no device");
    assertThat(cli.file("t.json")).hasContent("earlier");
  }

  @Test
  void aServedDeviceSaysThatItCannotBeTraced() throws IOException {
    cli.init(28);
    try (Launcher.Running server = Launcher.in(cli.directory()).start("serve")) {
      server.readThrough("Ctrl-C.\n");

      Output install = cli.run("install --trace app.apk");

      assertThat(install.status()).isEqualTo(2);
      assertThat(install.err()).contains("cannot trace", "stop 'pmsim serve'");
      assertThat(cli.run("pm list packages").ok()).doesNotContain(APP);
    }
  }

  @Test
  void nothingOfTheTracerIsLoadedUnlessItIsAskedFor() throws IOException {
    cli.init(28);
    Launcher pmsim =
        Launcher.in(cli.directory())
            .with("PMSIM_JAVA_OPTS", "-Xlog:class+load:file=classes.log:level");
    String[] tracer = {"dev.pmsim.cli.internal.trace.Tracer", "org.objectweb.asm.ClassReader"};

    pmsim.run("install app.apk").ok();
    assertThat(loadedClasses()).contains(Main.class.getName()).doesNotContain(tracer);

    assertThat(pmsim.run("boot --trace").err()).contains("scanDirLI /data/app");
    assertThat(loadedClasses()).contains(tracer);
  }

  private List<String> loadedClasses() throws IOException {
    return Files.readAllLines(cli.file("classes.log")).stream()
        .map(line -> line.split(" ")[1])
        .toList();
  }

  /** The trace's lines, without the column of times. */
  private static List<String> treeOf(Output output) {
    return output
        .err()
        .lines()
        .filter(line -> line.matches("( *\\d+\\.\\d\\d ms| {11})  .*"))
        .map(line -> line.substring(13))
        .toList();
  }

  /** Each event's fields, with those of its arguments as {@code args.NAME}. */
  private static List<Map<String, String>> eventsOf(Path file) throws IOException {
    List<Map<String, String>> events = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(Files.readAllBytes(file))) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        String[] path = json.getParsingContext().pathAsPointer().toString().split("/", 4);
        if (token.isScalarValue()) {
          assertThat(path[1]).isEqualTo("traceEvents");
          if (Integer.parseInt(path[2]) == events.size()) {
            events.add(new HashMap<>());
          }
          events.get(events.size() - 1).put(path[3].replace('/', '.'), json.getText());
        }
      }
    }
    return events;
  }

  private static Map<String, String> one(
      List<Map<String, String>> events, String field, String value) {
    List<Map<String, String>> found =
        events.stream().filter(event -> value.equals(event.get(field))).toList();
    assertThat(found).as("events whose %s is %s", field, value).hasSize(1);
    return found.get(0);
  }

  private static BigDecimal start(Map<String, String> event) {
    return new BigDecimal(event.get("ts"));
  }

  private static BigDecimal end(Map<String, String> event) {
    return start(event).add(new BigDecimal(event.get("dur")));
  }
}
