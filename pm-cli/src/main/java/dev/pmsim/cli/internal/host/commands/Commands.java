package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.io.Invocation;
import dev.pmsim.cli.internal.host.io.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The table of commands. */
public final class Commands {
  private static final int HELP_WIDTH = 100;

  private Commands() {}

  /** Runs a command that needs no booted device, or prints any command's help. */
  public static int run(Context context) throws IOException {
    Invocation invocation = context.invocation();
    Console console = context.console();
    CommandLine pmsim = model();
    if (invocation.words().isEmpty()) {
      console.printErr(help(pmsim, console.errStyle()));
      return CommandFailure.CANNOT_RUN;
    }
    ParseResult top = parse(pmsim, helpWords(invocation));
    ParseResult chosen = top.hasSubcommand() ? top.subcommand() : top;
    if (top.isVersionHelpRequested()) {
      console.print("pmsim " + version());
      return 0;
    }
    if (top.isUsageHelpRequested()
        || chosen.isUsageHelpRequested()
        || !(chosen.commandSpec().userObject() instanceof HostCommand command)) {
      console.print(help(chosen.commandSpec().commandLine(), console.outStyle()));
      return 0;
    }
    for (GlobalOption option : GlobalOption.values()) {
      if (invocation.has(option) && !command.globalOptions().contains(option)) {
        throw CommandFailure.usage(option.flag() + " does not go with " + invocation.command());
      }
    }
    return command.run(context);
  }

  static CommandLine model() {
    CommandSpec spec = CommandSpec.create().name("pmsim");
    spec.usageMessage()
        .customSynopsis("pmsim [OPTIONS] COMMAND [ARGUMENTS]")
        .description("Android's package manager, without Android.")
        .optionListHeading("%nOptions:%n")
        .commandListHeading("%nCommands:%n")
        .footer("%nStart with 'pmsim demo'. 'pmsim COMMAND --help' describes a command.");
    for (GlobalOption option : GlobalOption.values()) {
      spec.addOption(specOf(option));
    }
    spec.addOption(
        OptionSpec.builder("--version").versionHelp(true).description("Show the version.").build());
    CommandLine pmsim = new CommandLine(withHelp(spec));
    for (Object command : all()) {
      pmsim.addSubcommand(new CommandLine(withHelp(CommandSpec.forAnnotatedObject(command))));
    }
    return pmsim
        .setExpandAtFiles(false)
        .setUsageHelpWidth(HELP_WIDTH)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  private static List<Object> all() {
    return List.of(
        new DemoCommand(),
        new InitCommand(),
        new DeviceCommandHelp.Boot(),
        new DeviceCommandHelp.Install(),
        new DeviceCommandHelp.Sideload(),
        new DeviceCommandHelp.Pm(),
        new DeviceCommandHelp.Shell(),
        new DeviceCommandHelp.Push(),
        new DeviceCommandHelp.Pull(),
        new ServeCommand(),
        new InspectCommand(),
        new CheckCommand(),
        new ExplainCommand(),
        new CompletionCommand());
  }

  private static OptionSpec specOf(GlobalOption option) {
    OptionSpec.Builder spec = OptionSpec.builder(option.flag()).description(option.description());
    if (!option.label().isEmpty()) {
      // The type tells completion whether to offer files.
      spec.paramLabel(option.label()).type(option == GlobalOption.AS ? String.class : Path.class);
    }
    if (option == GlobalOption.AS) {
      spec.completionCandidates(List.of("root", "shell", "system"));
    }
    return spec.build();
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    spec.usageMessage().sortOptions(false).sortSynopsis(false);
    spec.parser().separator(" ");
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  /** {@code help COMMAND}, and {@code --help} among any other arguments, come to the same. */
  private static List<String> helpWords(Invocation invocation) {
    if (invocation.command().equals("help")) {
      List<String> topic = invocation.arguments();
      return topic.isEmpty() || topic.get(0).startsWith("-")
          ? List.of("--help")
          : List.of(topic.get(0), "--help");
    }
    return invocation.asksForHelp() ? List.of(invocation.command(), "--help") : invocation.words();
  }

  private static ParseResult parse(CommandLine pmsim, List<String> words) {
    String first = words.get(0);
    if (!first.startsWith("-") && !pmsim.getSubcommands().containsKey(first)) {
      List<String> similar = new UnmatchedArgumentException(pmsim, List.of(first)).getSuggestions();
      throw CommandFailure.usage("there is no command '" + first + "'; " + hint(first, similar));
    }
    try {
      return pmsim.setSeparator("=").parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      String name = e.getCommandLine().getCommandSpec().qualifiedName();
      throw CommandFailure.usage(e.getMessage() + "; see '" + name + " --help'");
    } finally {
      pmsim.setSeparator(" ");
    }
  }

  private static String hint(String unknown, List<String> similar) {
    if (new DeviceCommandHelp.PmWords().contains(unknown)) {
      return "did you mean 'pmsim pm " + unknown + "'?";
    }
    return similar.isEmpty() ? "see 'pmsim --help'" : "did you mean '" + similar.get(0) + "'?";
  }

  private static String help(CommandLine command, Style style) {
    return command.getUsageMessage(style.enabled() ? Ansi.ON : Ansi.OFF);
  }

  private static String version() {
    String version = Commands.class.getPackage().getImplementationVersion();
    return version == null ? "(not packaged)" : version;
  }
}
