package dev.pmsim.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.event.BreakpointEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the two walkthroughs with a debugger, as their reader does. */
class WalkthroughTest {
  private static final Path DOCS = Path.of(System.getProperty("pmsim.checkout"), "docs");
  private static final Pattern ROW =
      Pattern.compile(
          "\\| \\d+ \\| \\[`\\w+\\.(\\w+)`]\\((.*/java/(.*)\\.java)\\) \\| `([\\w.]+)`");

  @TempDir Path directory;

  private record Stop(String className, String method, String lookAt) {
    boolean isAt(BreakpointEvent hit) {
      return hit.location().declaringType().name().equals(className)
          && hit.location().method().name().equals(method);
    }
  }

  /** The first time at a stop. The stack's methods are listed from the outermost. */
  private record Visit(Stop stop, String thread, List<String> stack) {}

  @Test
  void aBootReachesItsBreakpointsInOrderOnOneThread() throws Exception {
    List<Visit> visits = follow("boot-walkthrough.md", "demo --boot-only");

    assertThat(visits).extracting(Visit::thread).containsOnly("main");
    assertThat(visits)
        .filteredOn(visit -> visit.stop().method().equals("parseApplication"))
        .flatExtracting(Visit::stack)
        .containsSubsequence(
            "SystemServer.main",
            "PackageManagerService.main",
            "DirectoryScanner.scanDirLI",
            "DirectoryScanner.scanPackageLI",
            "PackageParser.parsePackage",
            "PackageParser.parseApplication");
  }

  @Test
  void anInstallReachesItsBreakpointsInOrderOnTheHandlersThread() throws Exception {
    List<Visit> visits = follow("install-walkthrough.md", "demo");

    assertThat(visits.get(0).thread()).isEqualTo("main");
    assertThat(visits.subList(1, visits.size()))
        .extracting(Visit::thread)
        .containsOnly("PackageManager");
  }

  private List<Visit> follow(String page, String command) throws Exception {
    List<Stop> stops = stopsOf(page);
    Map<Stop, Visit> visits = new LinkedHashMap<>();
    try (Debuggee pmsim = Debuggee.ofCommand(directory, command)) {
      pmsim.breakAt(stops.get(0).className(), stops.get(0).method());
      BreakpointEvent first = pmsim.next();
      stops.stream().skip(1).forEach(stop -> pmsim.breakAt(stop.className(), stop.method()));
      for (BreakpointEvent hit = first; hit != null; hit = pmsim.next()) {
        for (Stop stop : stops) {
          if (stop.isAt(hit) && !visits.containsKey(stop)) {
            assertThat(Debuggee.evaluate(hit, stop.lookAt())).as("%s", stop).isNotNull();
            visits.put(stop, new Visit(stop, hit.thread().name(), stackAt(hit)));
          }
        }
      }
      assertThat(pmsim.output()).contains("Booted Android");
    }
    assertThat(List.copyOf(visits.keySet())).containsExactlyElementsOf(stops);
    return List.copyOf(visits.values());
  }

  private static List<Stop> stopsOf(String page) throws IOException {
    List<Stop> stops = new ArrayList<>();
    for (String line : Files.readAllLines(DOCS.resolve(page))) {
      if (line.matches("\\| \\d.*")) {
        Matcher row = ROW.matcher(line);
        assertThat(row.lookingAt()).as(line).isTrue();
        assertThat(DOCS.resolve(row.group(2))).isRegularFile();
        stops.add(new Stop(row.group(3).replace('/', '.'), row.group(1), row.group(4)));
      }
    }
    assertThat(stops).hasSizeGreaterThanOrEqualTo(10);
    return stops;
  }

  private static List<String> stackAt(BreakpointEvent hit) throws Exception {
    List<String> stack = new ArrayList<>();
    for (var frame : hit.thread().frames()) {
      String type = frame.location().declaringType().name();
      String simpleName = type.substring(type.lastIndexOf('.') + 1);
      stack.add(0, simpleName + "." + frame.location().method().name());
    }
    return stack;
  }
}
