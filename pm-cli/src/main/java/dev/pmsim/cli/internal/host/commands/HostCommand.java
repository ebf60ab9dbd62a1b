package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.io.GlobalOption;
import java.io.IOException;
import java.util.Set;

/** A command whose fields picocli has filled. */
interface HostCommand {
  /** Returns the exit status. */
  int run(Context context) throws IOException;

  /** The global options that mean something to it. Giving another is an error. */
  default Set<GlobalOption> globalOptions() {
    return Set.of(GlobalOption.ROOT);
  }
}
