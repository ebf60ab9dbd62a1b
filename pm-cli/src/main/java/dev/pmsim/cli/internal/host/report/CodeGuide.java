package dev.pmsim.cli.internal.host.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pmsim.cli.internal.host.io.Style;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What each result code means, from codes.txt. Levels are quoted from the {@link Rule} table. */
public record CodeGuide(List<Entry> entries) {
  private static final int WIDTH = 96;
  private static final Pattern FAILURE_LINE = Pattern.compile("\\[\\s*(-?\\w+)");

  /** One code. Install and delete codes share their numbers. */
  public record Entry(String name, int number, String meaning, String advice, List<Rule> rules) {
    public String text(Style style) {
      StringBuilder text = new StringBuilder(style.bold(name + " (" + number + ")")).append('\n');
      text.append(wrap("  ", meaning));
      if (!advice.isEmpty()) {
        text.append(wrap("  what to do: ", advice));
      }
      for (Rule rule : rules) {
        text.append(wrap("  API " + rule.levels() + ": ", rule.description().replace("`", "")));
      }
      if (rules.stream().anyMatch(rule -> rule.description().matches(".*\\bT [<>].*"))) {
        text.append("  (T is the app's targetSdkVersion.)\n");
      }
      return text.toString();
    }
  }

  public static CodeGuide load() {
    try (InputStream in = requireNonNull(CodeGuide.class.getResourceAsStream("codes.txt"))) {
      List<Entry> entries = new ArrayList<>();
      for (String block : new String(in.readAllBytes(), UTF_8).split("\\R\\R")) {
        if (!block.startsWith("#")) {
          entries.add(entry(block.lines().toList()));
        }
      }
      return new CodeGuide(entries);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String index() {
    return entries.stream()
        .map(entry -> String.format(Locale.ROOT, "%5d  %s", entry.number(), entry.name()))
        .collect(Collectors.joining("\n"));
  }

  /** Finds by number, by whole name, or else by part of a name. */
  public List<Entry> find(String query) {
    Matcher pasted = FAILURE_LINE.matcher(query);
    String key = (pasted.find() ? pasted.group(1) : query).strip().toUpperCase(Locale.ROOT);
    if (key.matches("-?[0-9]{1,9}")) {
      int number = Integer.parseInt(key);
      List<Entry> exact = where(entry -> entry.number() == number);
      return exact.isEmpty() ? where(entry -> entry.number() == -number) : exact;
    }
    String name = key.replaceAll("[- ]+", "_");
    List<Entry> exact =
        where(entry -> entry.name().equals(name) || entry.name().endsWith("_FAILED_" + name));
    return exact.isEmpty() ? where(entry -> entry.name().contains(name)) : exact;
  }

  private List<Entry> where(Predicate<Entry> test) {
    return entries.stream().filter(test).toList();
  }

  private static Entry entry(List<String> lines) {
    List<String> head = List.of(lines.get(0).split(" "));
    String name = head.get(0);
    boolean install = name.startsWith("INSTALL_");
    return new Entry(
        name,
        install ? InstallCode.valueOf(name).number() : Integer.parseInt(head.get(1)),
        lines.get(1),
        lines.size() > 2 ? lines.get(2) : "",
        head.stream().skip(install ? 1 : 2).map(Rule::valueOf).toList());
  }

  private static String wrap(String lead, String sentence) {
    StringBuilder text =
        new StringBuilder(lead.stripTrailing().isEmpty() ? " " : lead.stripTrailing());
    int lineStart = 0;
    for (String word : sentence.split(" ")) {
      if (text.length() - lineStart + word.length() >= WIDTH) {
        lineStart = text.append('\n').length();
        text.append(lead.isBlank() ? " " : "   ");
      }
      text.append(' ').append(word);
    }
    return text.append('\n').toString();
  }
}
