package dev.pmsim.cli.internal.host.commands;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.report.CodeGuide;
import dev.pmsim.platform.InstallCode;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = {
      "Say what a result code means, and what to do about it.",
      "With no code, list them all. For the cause of one failure, use --explain."
    })
final class ExplainCommand implements HostCommand {
  @Parameters(
      arity = "0..*",
      paramLabel = "CODE",
      completionCandidates = Names.class,
      description =
          "A name, with or without its prefix, a number, or a whole 'Failure [...]' line.")
  List<String> words = List.of();

  @Override
  public int run(Context context) {
    Console console = context.console();
    CodeGuide guide = CodeGuide.load();
    if (words.isEmpty()) {
      console.print(guide.index());
      return 0;
    }
    String query = String.join(" ", words);
    List<CodeGuide.Entry> found = guide.find(query);
    if (found.isEmpty()) {
      throw CommandFailure.usage(
          "no result code matches '" + query + "'; 'pmsim explain' lists them");
    }
    console.print(
        found.stream()
            .map(entry -> entry.text(console.outStyle()))
            .collect(Collectors.joining("\n")));
    return 0;
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(InstallCode.values()).map(InstallCode::name).iterator();
    }
  }
}
