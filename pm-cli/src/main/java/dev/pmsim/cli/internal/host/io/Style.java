package dev.pmsim.cli.internal.host.io;

/** Colours text for one stream, or leaves it alone. */
public record Style(boolean enabled) {
  public String bold(String text) {
    return paint(1, text);
  }

  public String faint(String text) {
    return paint(2, text);
  }

  public String bad(String text) {
    return paint(31, text);
  }

  public String good(String text) {
    return paint(32, text);
  }

  public String changed(String text) {
    return paint(33, text);
  }

  private String paint(int code, String text) {
    return enabled ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
