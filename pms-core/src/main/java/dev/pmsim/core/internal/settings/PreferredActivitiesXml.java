package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.RESTRICTIONS_FILE;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.PatternMatcher;
import dev.pmsim.core.internal.state.PreferredActivity;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.List;

/** The {@code <preferred-activities>} element. */
final class PreferredActivitiesXml {
  private PreferredActivitiesXml() {}

  static void write(XmlWriter xml, List<PreferredActivity> activities, Platform platform) {
    xml.start("preferred-activities");
    for (PreferredActivity preferred : activities) {
      xml.start("item")
          .attribute("name", preferred.activity().flattenToShortString())
          .hexAttribute("match", preferred.match())
          .attributeIf(platform.has(RESTRICTIONS_FILE), "always", true)
          .attribute("set", preferred.candidates().size());
      for (ComponentName candidate : preferred.candidates()) {
        xml.start("set").attribute("name", candidate.flattenToShortString()).end();
      }
      writeFilter(xml, preferred.filter());
      xml.end();
    }
    xml.end();
  }

  static List<PreferredActivity> read(XmlElement parent) throws DamagedFileException {
    List<PreferredActivity> activities = new ArrayList<>();
    for (XmlElement item : parent.all("preferred-activities", "item")) {
      List<ComponentName> candidates = new ArrayList<>();
      for (XmlElement candidate : item.all("set")) {
        candidates.add(component(candidate));
      }
      int match = (int) item.number("match", 16, 0);
      for (XmlElement filter :
          item.bool("always", true) ? item.all("filter") : List.<XmlElement>of()) {
        activities.add(
            new PreferredActivity(readFilter(filter), match, candidates, component(item)));
      }
    }
    return activities;
  }

  private static void writeFilter(XmlWriter xml, IntentFilter filter) {
    xml.start("filter").named("action", filter.actions()).named("cat", filter.categories());
    xml.named("type", filter.types()).named("scheme", filter.schemes());
    writePatterns(xml, "ssp", filter.schemeSpecificParts());
    for (IntentFilter.Authority authority : filter.authorities()) {
      xml.start("auth").attribute("host", authority.host());
      xml.attributeIf(authority.port() >= 0, "port", authority.port()).end();
    }
    writePatterns(xml, "path", filter.paths());
    xml.end();
  }

  private static void writePatterns(XmlWriter xml, String tag, List<PatternMatcher> patterns) {
    for (PatternMatcher pattern : patterns) {
      xml.start(tag).attribute(attributeFor(pattern.type()), pattern.pattern()).end();
    }
  }

  private static IntentFilter readFilter(XmlElement element) throws DamagedFileException {
    IntentFilter.Builder filter = IntentFilter.builder();
    try {
      element.names("action").forEach(filter::action);
      element.names("cat").forEach(filter::category);
      element.names("type").forEach(filter::type);
      element.names("staticType").forEach(filter::type);
      element.names("scheme").forEach(filter::scheme);
      readPatterns(element, "ssp").forEach(filter::schemeSpecificPart);
      for (XmlElement authority : element.all("auth")) {
        filter.authority(authority.required("host"), authority.integer("port", -1));
      }
      readPatterns(element, "path").forEach(filter::path);
    } catch (IllegalArgumentException e) {
      throw new DamagedFileException("a preferred activity's filter is bad: " + e.getMessage());
    }
    return filter.build();
  }

  private static List<PatternMatcher> readPatterns(XmlElement filter, String tag) {
    List<PatternMatcher> patterns = new ArrayList<>();
    for (XmlElement element : filter.all(tag)) {
      for (PatternMatcher.Type type : PatternMatcher.Type.values()) {
        String pattern = element.get(attributeFor(type));
        if (pattern != null) {
          patterns.add(new PatternMatcher(pattern, type));
        }
      }
    }
    return patterns;
  }

  private static String attributeFor(PatternMatcher.Type type) {
    return switch (type) {
      case LITERAL -> "literal";
      case PREFIX -> "prefix";
      case SIMPLE_GLOB -> "sglob";
      case ADVANCED_GLOB -> "aglob";
      case SUFFIX -> "suffix";
    };
  }

  private static ComponentName component(XmlElement element) throws DamagedFileException {
    ComponentName component = ComponentName.unflattenFromString(element.required("name"));
    if (component == null) {
      throw new DamagedFileException(element.required("name") + " is no component name");
    }
    return component;
  }
}
