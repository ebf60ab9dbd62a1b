package dev.pmsim.core.internal.state;

import dev.pmsim.core.EnabledState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one user has enabled or disabled in one package, overriding its manifest.
 *
 * @param caller who last disabled the package
 * @param components class names, each ENABLED (true) or DISABLED (false)
 */
public record Enablement(
    EnabledState application, @Nullable String caller, Map<String, Boolean> components) {

  public static final Enablement DEFAULT = new Enablement(EnabledState.DEFAULT, null, Map.of());

  public boolean isDefault() {
    return application == EnabledState.DEFAULT && components.isEmpty();
  }

  public Enablement withApplication(EnabledState state, @Nullable String by) {
    boolean disabling = state != EnabledState.DEFAULT && state != EnabledState.ENABLED;
    return new Enablement(state, disabling ? by : null, components);
  }

  public Enablement withComponent(String className, EnabledState state) {
    Map<String, Boolean> changed = new TreeMap<>(components);
    if (state == EnabledState.DEFAULT) {
      changed.remove(className);
    } else {
      changed.put(className, state == EnabledState.ENABLED);
    }
    return new Enablement(application, caller, Collections.unmodifiableMap(changed));
  }

  public EnabledState component(String className) {
    Boolean enabled = components.get(className);
    if (enabled == null) {
      return EnabledState.DEFAULT;
    }
    return enabled ? EnabledState.ENABLED : EnabledState.DISABLED;
  }

  /** The class names that are set to this value, sorted. */
  public List<String> componentsSetTo(boolean enabled) {
    List<String> names = new ArrayList<>();
    for (Map.Entry<String, Boolean> component : components.entrySet()) {
      if (component.getValue() == enabled) {
        names.add(component.getKey());
      }
    }
    return names;
  }

  public boolean isApplicationEnabled(boolean inManifest) {
    return application == EnabledState.DEFAULT ? inManifest : application == EnabledState.ENABLED;
  }

  public boolean isComponentEnabled(String className, boolean inManifest) {
    return components.getOrDefault(className, inManifest);
  }
}
