package dev.pmsim.cli.internal.host.commands;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "completion",
    description = {
      "Print a completion script for bash or zsh.",
      "To use it: source <(pmsim completion bash)"
    })
final class CompletionCommand implements HostCommand {
  /** Named as they are typed. */
  enum Shell {
    bash,
    zsh
  }

  @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash (the default) or zsh.")
  Shell shell = Shell.bash;

  /** picocli's script serves both shells: under zsh it loads {@code bashcompinit} by itself. */
  @Override
  public int run(Context context) {
    context.console().print(AutoComplete.bash("pmsim", Commands.model()));
    return 0;
  }
}
