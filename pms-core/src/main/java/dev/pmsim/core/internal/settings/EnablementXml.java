package dev.pmsim.core.internal.settings;

import dev.pmsim.core.EnabledState;
import dev.pmsim.core.internal.state.Enablement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Enabled settings, as packages.xml and later package-restrictions.xml hold them. */
final class EnablementXml {
  /** In the order of Android's numbers. */
  private static final List<EnabledState> STATES = List.of(EnabledState.values());

  private EnablementXml() {}

  /** The value of packages.xml's {@code enabled} attribute, or null for none. */
  static @Nullable String inlineValue(EnabledState state) {
    return switch (state) {
      case DEFAULT -> null;
      case ENABLED -> "true";
      case DISABLED -> "false";
      case DISABLED_USER, DISABLED_UNTIL_USED -> Integer.toString(number(state));
    };
  }

  static int number(EnabledState state) {
    return STATES.indexOf(state);
  }

  static void writeComponents(XmlWriter xml, Enablement enablement) {
    writeList(xml, "enabled-components", enablement.componentsSetTo(true));
    writeList(xml, "disabled-components", enablement.componentsSetTo(false));
  }

  static Enablement read(XmlElement pkg) throws DamagedFileException {
    Enablement enablement =
        Enablement.DEFAULT.withApplication(state(pkg), pkg.get("enabledCaller"));
    for (String className : pkg.names("enabled-components", "item")) {
      enablement = enablement.withComponent(className, EnabledState.ENABLED);
    }
    for (String className : pkg.names("disabled-components", "item")) {
      enablement = enablement.withComponent(className, EnabledState.DISABLED);
    }
    return enablement;
  }

  private static EnabledState state(XmlElement pkg) throws DamagedFileException {
    String value = pkg.get("enabled");
    if ("true".equals(value) || "false".equals(value)) {
      return Boolean.parseBoolean(value) ? EnabledState.ENABLED : EnabledState.DISABLED;
    }
    int number = pkg.integer("enabled", 0);
    if (number < 0 || number >= STATES.size()) {
      throw new DamagedFileException("there is no enabled state " + number);
    }
    return STATES.get(number);
  }

  private static void writeList(XmlWriter xml, String tag, List<String> classNames) {
    if (!classNames.isEmpty()) {
      xml.start(tag).named("item", classNames).end();
    }
  }
}
