package dev.pmsim.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.tools.ToolProvider;

/** One unit test under each framework: a fresh device, an install of hello-world.apk, a query. */
final class UnitTests {
  private static final String ROBOLECTRIC = "Robolectric";
  private static final String KIT_SUITE = "dev.pmsim.benchmarks.ours.KitSuite";
  private static final String APK = "corpus/hello-world.apk";
  private static final int FURTHER_TESTS = 100;
  private static final int LONG_SUITE = 1000;

  private UnitTests() {}

  static List<Row> cold(Workbench bench) throws IOException {
    Command kit = kit(bench, List.of(bench.shared(APK)));
    Command robolectric = robolectric(bench, List.of(bench.shared(APK)));
    Command empty = emptyTests(bench, List.of(bench.shared(APK)));
    List<Runs> runs = Runs.inTurn(15, () -> kit, () -> robolectric, () -> empty);
    Runs ours = runs.get(0);
    Runs theirs = runs.get(1);
    return List.of(
        Row.time("Cold JVM, one JUnit test", ours.nanos(), ROBOLECTRIC, theirs.nanos())
            .atMost(1.0 / 4),
        Row.memory(
                "Its peak resident memory",
                ours.figure(Figures.MEMORY),
                ROBOLECTRIC,
                theirs.figure(Figures.MEMORY))
            .atMost(1.0 / 2),
        Row.time(
            "For scale: one empty JUnit 5 test", runs.get(2).nanos(), ROBOLECTRIC, theirs.nanos()));
  }

  /** As {@link #further}, once the compiler has done most of its work. */
  static List<Row> longSuite(Workbench bench) throws IOException {
    List<Path> sameApk = Collections.nCopies(1 + LONG_SUITE, bench.shared(APK));
    Command kit = kit(bench, sameApk);
    Command robolectric = robolectric(bench, sameApk);
    double ours = kit.run().figure(Figures.TIME);
    double theirs = robolectric.run().figure(Figures.TIME);
    return List.of(Row.time("Each further test, of 1,000", ours, ROBOLECTRIC, theirs));
  }

  static List<Row> further(Workbench bench) throws IOException {
    List<Path> sameApk = Collections.nCopies(1 + FURTHER_TESTS, bench.shared(APK));
    List<Path> newApks = new ArrayList<>();
    for (int i = 0; i < sameApk.size(); i++) {
      newApks.add(Files.write(bench.scratch(i + ".apk"), Apks.markedCopy(bench.shared(APK), i)));
    }
    Command cached = kit(bench, sameApk);
    Command uncached = kit(bench, newApks);
    Command robolectric = robolectric(bench, sameApk);
    List<Runs> runs = Runs.inTurn(5, () -> cached, () -> uncached, () -> robolectric);
    double theirs = runs.get(2).figure(Figures.TIME);
    return List.of(
        Row.time("Each further test, of 100", runs.get(0).figure(Figures.TIME), ROBOLECTRIC, theirs)
            .atMost(1.0 / 4),
        Row.time(
            "The same, uncached: a new APK in each test",
            runs.get(1).figure(Figures.TIME),
            ROBOLECTRIC,
            theirs));
  }

  private static Command kit(Workbench bench, List<Path> apks) throws IOException {
    String method =
        "@dev.pmsim.testing.DeviceTest void test%d(dev.pmsim.core.Device device) { test(device, \"%s\"); }";
    return suite(bench, bench.pmsimJvm(), KIT_SUITE, method, apks);
  }

  private static Command emptyTests(Workbench bench, List<Path> apks) throws IOException {
    String method = "@org.junit.jupiter.api.Test void test%d() {}";
    return suite(bench, bench.pmsimJvm(), KIT_SUITE, method, apks);
  }

  private static Command robolectric(Workbench bench, List<Path> apks) throws IOException {
    String method = "@org.junit.Test public void test%d() throws Exception { test(\"%s\"); }";
    return suite(
        bench, bench.peersJvm(), "dev.pmsim.benchmarks.peers.RobolectricSuite", method, apks);
  }

  /** Compiles a test class with a method for each APK, since neither framework can repeat one. */
  private static Command suite(
      Workbench bench, Jvm jvm, String superclass, String method, List<Path> apks)
      throws IOException {
    StringBuilder source = new StringBuilder("public class Suite extends " + superclass + " {\n");
    for (int i = 0; i < apks.size(); i++) {
      source.append(method.formatted(i, apks.get(i))).append('\n');
    }
    Path directory = Files.createTempDirectory(bench.scratch("."), "suite");
    Path file = Files.writeString(directory.resolve("Suite.java"), source.append("}\n"));
    String[] javac = {"-proc:none", "-cp", jvm.joinedClassPath(), file.toString()};
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    if (ToolProvider.getSystemJavaCompiler().run(null, messages, messages, javac) != 0) {
      throw new IOException(messages.toString(UTF_8));
    }
    return jvm.withClassPath(List.of(directory))
        .running(superclass, "Suite")
        .expecting(0, apks.size() + " passed");
  }
}
