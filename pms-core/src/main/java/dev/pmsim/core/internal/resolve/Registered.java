package dev.pmsim.core.internal.resolve;

import dev.pmsim.content.ComponentName;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.ParsedPackage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A component in a resolver. Two declarations are two components, however alike they are. */
public record Registered(Component component) {
  public static List<Registered> all(ComponentKind kind, ParsedPackage manifest) {
    List<Registered> all = new ArrayList<>();
    for (Component component : kind.declaredIn(manifest)) {
      all.add(new Registered(component));
    }
    return all;
  }

  public ComponentName name() {
    return new ComponentName(component.packageName(), component.name());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Registered that && component == that.component;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(component);
  }
}
