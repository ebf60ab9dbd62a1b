package dev.pmsim.cli.internal.shell.pm;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds the APK paths in a pm command line, for a host that has to push them first. */
public final class ApkArguments {
  private static final Set<String> OPTIONS_WITH_VALUE =
      Set.of(
          "-i",
          "-p",
          "-S",
          "--abi",
          "--user",
          "--pkg",
          "--referrer",
          "--originating-uri",
          "--install-location",
          "--install-reason",
          "--force-uuid",
          "--staged-ready-timeout");

  private ApkArguments() {}

  /** The indexes of the paths among the words after {@code pm}. */
  public static List<Integer> indexesIn(List<String> words) {
    String subcommand = words.isEmpty() ? "" : words.get(0);
    boolean write = subcommand.equals("install-write");
    if (!write && !subcommand.equals("install")) {
      return List.of();
    }
    int next = 1;
    while (next < words.size() && words.get(next).startsWith("-")) {
      String option = words.get(next);
      next += OPTIONS_WITH_VALUE.contains(option) ? 2 : 1;
      if (option.equals("--")) {
        break;
      }
    }
    List<Integer> paths = new ArrayList<>();
    int sessionAndName = write ? 2 : 0;
    for (int i = next + sessionAndName; i < words.size(); i++) {
      if (!words.get(i).equals("-")) {
        paths.add(i);
      }
    }
    return paths;
  }
}
