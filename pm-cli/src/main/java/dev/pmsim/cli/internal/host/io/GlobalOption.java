package dev.pmsim.cli.internal.host.io;

import org.jspecify.annotations.Nullable;

/** The options that are not one command's own. Both the parser and the help read this table. */
public enum GlobalOption {
  ROOT("--root", "DIR", "The device's directory. Default: PMSIM_ROOT, or else ./device."),
  AS("--as", "WHO", "Act as root, shell (the default), system, a uid or an installed package."),
  EXPLAIN("--explain", "", "Say which check decided and why, or why a filter did not match."),
  DIFF("--diff", "", "Show the files and settings that changed."),
  TRACE("--trace", "", "Show the call tree, with installd's requests and timings."),
  TRACE_OUT("--trace-out", "FILE", "Write the trace in Chrome's format, which Perfetto opens."),
  DEBUG("--debug", "", "Wait for a debugger on 127.0.0.1:5005, or with --debug=PORT on another.");

  private final String flag;
  private final String label;
  private final String description;

  GlobalOption(String flag, String label, String description) {
    this.flag = flag;
    this.label = label;
    this.description = description;
  }

  public String flag() {
    return flag;
  }

  /** What the help calls the option's value; empty if it takes none. */
  public String label() {
    return label;
  }

  public String description() {
    return description;
  }

  static @Nullable GlobalOption forFlag(String flag) {
    for (GlobalOption option : values()) {
      if (option.flag.equals(flag)) {
        return option;
      }
    }
    return null;
  }
}
