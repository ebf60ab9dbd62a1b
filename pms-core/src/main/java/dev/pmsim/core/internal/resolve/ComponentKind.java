package dev.pmsim.core.internal.resolve;

import dev.pmsim.parser.Component;
import dev.pmsim.parser.ParsedPackage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The four kinds of component, each with a resolver of its own. */
public enum ComponentKind {
  ACTIVITY,
  RECEIVER,
  SERVICE,
  PROVIDER;

  public List<? extends Component> declaredIn(ParsedPackage manifest) {
    return switch (this) {
      case ACTIVITY -> manifest.activities();
      case RECEIVER -> manifest.receivers();
      case SERVICE -> manifest.services();
      case PROVIDER -> manifest.providers();
    };
  }

  /** The component of this kind and class. Of two with one name, Android keeps the later. */
  public @Nullable Component find(ParsedPackage manifest, String className) {
    Component found = null;
    for (Component component : declaredIn(manifest)) {
      if (component.name().equals(className)) {
        found = component;
      }
    }
    return found;
  }
}
