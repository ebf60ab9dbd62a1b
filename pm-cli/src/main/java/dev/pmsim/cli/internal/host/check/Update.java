package dev.pmsim.cli.internal.host.check;

import dev.pmsim.parser.Component;
import dev.pmsim.parser.ParsedPackage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What an update changed. Each list is sorted.
 *
 * @param dataSurvives whether a file of the app's is still there, under the same uid
 * @param newlyExported components that other apps can reach now and could not before
 */
public record Update(
    boolean dataSurvives,
    List<String> newPermissions,
    List<String> removedComponents,
    List<String> newlyExported) {

  static Update between(ParsedPackage before, ParsedPackage after, boolean dataSurvives) {
    return new Update(
        dataSurvives,
        minus(after.requestedPermissions(), before.requestedPermissions()),
        minus(components(before, false), components(after, false)),
        minus(components(after, true), components(before, true)));
  }

  private static List<String> components(ParsedPackage parsed, boolean exportedOnly) {
    Map<String, List<? extends Component>> kinds =
        Map.of(
            "activity", parsed.activities(),
            "receiver", parsed.receivers(),
            "service", parsed.services(),
            "provider", parsed.providers());
    List<String> names = new ArrayList<>();
    kinds.forEach(
        (kind, components) ->
            components.stream()
                .filter(component -> component.exported() || !exportedOnly)
                .forEach(component -> names.add(kind + " " + component.name())));
    return names;
  }

  private static List<String> minus(List<String> all, List<String> known) {
    Set<String> rest = new TreeSet<>(all);
    known.forEach(rest::remove);
    return List.copyOf(rest);
  }
}
