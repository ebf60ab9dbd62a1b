package dev.pmsim.cli;

import dev.pmsim.cli.internal.host.HostCommandLine;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.core.internal.image.SampleApps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Runs the usual commands once, so that the launcher can record which classes they load and put
 * those in its class-data archive.
 */
final class Rehearsal {
  private static final String SCRIPT =
      """
      init --api LEVEL
      install notes-1.apk
      install radio.apk
      --explain install -r impostor.apk
      --diff pm install -r notes-2.apk
      boot
      pm list packages -f
      pm path com.example.notes
      pm query-activities -a android.intent.action.SEND -t text/plain
      shell dumpsys package com.example.notes | grep version
      push radio.apk /data/local/tmp
      pm uninstall com.example.notes
      """;
  private static final String ONCE =
      """
      inspect notes-2.apk --json
      inspect notes-2.apk
      check notes-2.apk --over notes-1.apk --api 10,28
      explain -124
      install --help
      """;

  private Rehearsal() {}

  /** Takes an empty directory to work in. */
  public static void main(String[] args) throws IOException {
    Path directory = Path.of(args[0]);
    Files.write(directory.resolve("notes-1.apk"), SampleApps.NOTES.apk());
    Files.write(directory.resolve("notes-2.apk"), SampleApps.NOTES_2.apk());
    Files.write(directory.resolve("impostor.apk"), SampleApps.NOTES_2_OTHER_KEY.apk());
    Files.write(directory.resolve("radio.apk"), SampleApps.RADIO.apk());
    Console console = Console.ofThisProcess().withDirectory(directory);
    for (String level : List.of("10", "23", "28", "34")) {
      play(SCRIPT.replace("LEVEL", level), Map.of("PMSIM_ROOT", level), console);
    }
    play(ONCE, Map.of(), console);
    Main.main(new String[] {"--version"});
  }

  /** Some lines fail, as some of a user's do. */
  private static void play(String script, Map<String, String> environment, Console console) {
    for (String line : script.split("\n")) {
      HostCommandLine.run(List.of(line.split(" ")), environment, console);
    }
  }
}
