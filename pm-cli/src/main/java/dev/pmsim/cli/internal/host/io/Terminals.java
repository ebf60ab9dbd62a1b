package dev.pmsim.cli.internal.host.io;

import java.util.Map;

/**
 * Which of the caller's streams are terminals.
 *
 * @param colour whether a terminal may be sent colours
 */
public record Terminals(boolean in, boolean out, boolean err, boolean colour) {
  public static final Terminals NONE = new Terminals(false, false, false, false);

  /**
   * Reads what the launcher found, since Java cannot tell of each stream.
   *
   * @param descriptors the digits of those that are terminals, such as {@code 02}
   */
  public static Terminals of(String descriptors, Map<String, String> environment) {
    boolean colour =
        environment.getOrDefault("NO_COLOR", "").isEmpty()
            && !environment.getOrDefault("TERM", "").equals("dumb");
    return decode(descriptors + (colour ? "c" : ""));
  }

  public static Terminals decode(String text) {
    return new Terminals(
        text.contains("0"), text.contains("1"), text.contains("2"), text.contains("c"));
  }

  public String encode() {
    return (in ? "0" : "") + (out ? "1" : "") + (err ? "2" : "") + (colour ? "c" : "");
  }
}
