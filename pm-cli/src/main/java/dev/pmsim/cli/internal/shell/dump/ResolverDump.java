package dev.pmsim.cli.internal.shell.dump;

import static dev.pmsim.platform.internal.Rule.DUMP_COLLAPSES_FILTERS;
import static dev.pmsim.platform.internal.Rule.DUMP_PER_USER;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.internal.IntentText;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.resolve.ComponentResolver;
import dev.pmsim.core.internal.resolve.FilterTable;
import dev.pmsim.core.internal.resolve.IntentResolver;
import dev.pmsim.core.internal.resolve.Registered;
import dev.pmsim.core.internal.resolve.RegisteredFilter;
import dev.pmsim.core.internal.state.PreferredActivity;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.Service;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The resolver tables, and the preferred activities, which Android keeps in one more. */
final class ResolverDump {
  private final Report report;
  private final boolean showFilters;

  ResolverDump(Report report, boolean showFilters) {
    this.report = report;
    this.showFilters = showFilters;
  }

  /** Prints the tables of the named kinds, or of all. */
  void printTables(List<String> kinds) {
    printTables(kinds, ComponentKind.ACTIVITY, "Activity", "activity");
    printTables(kinds, ComponentKind.RECEIVER, "Receiver", "receiver");
    printTables(kinds, ComponentKind.SERVICE, "Service", "service");
    printTables(kinds, ComponentKind.PROVIDER, "Provider", "content");
  }

  void printPreferred() {
    for (int userId : report.state.userIds()) {
      IntentResolver<PreferredActivity> resolver = new IntentResolver<>(report.call.platform());
      for (PreferredActivity choice : report.state.users.require(userId).preferredActivities()) {
        resolver.add(choice, List.of(choice.filter()));
      }
      report.section(
          "Preferred Activities" + (report.has(MULTI_USER) ? " User " + userId : "") + ":");
      print(resolver::table, choice -> choice.activity().packageName(), this::printChoices);
    }
  }

  private void printTables(List<String> kinds, ComponentKind kind, String title, String word) {
    if (kinds.isEmpty() || kinds.contains(word) || kinds.contains(word.substring(0, 1))) {
      report.section(title + " Resolver Table:");
      ComponentResolver resolver = report.call.device().resolver();
      print(
          table -> resolver.table(kind, table),
          owner -> owner.component().packageName(),
          !showFilters && report.has(DUMP_COLLAPSES_FILTERS) ? this::printCounts : this::printEach);
    }
  }

  private <T> void print(
      Function<FilterTable, Map<String, List<RegisteredFilter<T>>>> tables,
      Function<T, String> packageOf,
      Consumer<List<RegisteredFilter<T>>> printRow) {
    boolean anyTable = false;
    for (FilterTable table : FilterTable.values()) {
      boolean anyRow = false;
      for (Map.Entry<String, List<RegisteredFilter<T>>> row : tables.apply(table).entrySet()) {
        List<RegisteredFilter<T>> shown = new ArrayList<>(row.getValue());
        shown.removeIf(entry -> !report.concerns(packageOf.apply(entry.owner())));
        if (shown.isEmpty()) {
          continue;
        } else if (!anyRow) {
          if (anyTable) {
            report.line(0, "");
          }
          report.line(2, table.title() + ":");
        }
        anyRow = true;
        anyTable = true;
        report.line(6, row.getKey() + ":");
        printRow.accept(shown);
      }
    }
  }

  private void printCounts(List<RegisteredFilter<Registered>> row) {
    Map<Registered, Integer> counts = new LinkedHashMap<>();
    row.forEach(entry -> counts.merge(entry.owner(), 1, Integer::sum));
    counts.forEach(
        (owner, count) ->
            report.line(8, label(owner) + (count > 1 ? " (" + count + " filters)" : "")));
  }

  private void printEach(List<RegisteredFilter<Registered>> row) {
    for (RegisteredFilter<Registered> entry : row) {
      List<String> details = IntentText.dump(entry.filter(), report.call.platform());
      String label = label(entry.owner());
      Component component = entry.owner().component();
      boolean guarded =
          component instanceof Service
              && component.permission() != null
              && report.has(DUMP_PER_USER);
      report.line(
          8,
          label
              + " filter "
              + Report.identity(label, details.toString())
              + (guarded ? " permission " + component.permission() : ""));
      if (showFilters) {
        details.forEach(line -> report.line(10, line));
      }
    }
  }

  private void printChoices(List<RegisteredFilter<PreferredActivity>> row) {
    for (RegisteredFilter<PreferredActivity> entry : row) {
      PreferredActivity choice = entry.owner();
      String name = choice.activity().flattenToShortString();
      String label = Report.identity("PreferredActivity", name) + " " + name;
      String match = Integer.toHexString(choice.match());
      if (report.has(DUMP_PER_USER)) {
        report.line(8, label);
        report.line(9, "mMatch=0x" + match + " mAlways=true");
      } else {
        report.line(8, label + " match=0x" + match);
      }
      report.list(
          10,
          "Selected from:",
          choice.candidates().stream().map(ComponentName::flattenToShortString).toList());
      IntentText.dump(entry.filter(), report.call.platform())
          .forEach(line -> report.line(10, line));
    }
  }

  private static String label(Registered owner) {
    String name = owner.name().flattenToShortString();
    return Report.identity("Component", name) + " " + name;
  }
}
