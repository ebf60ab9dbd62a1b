package dev.pmsim.cli.internal.web;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.platform.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A screen as the page reads it. */
final class ScreenFields {
  private ScreenFields() {}

  static Fields of(Screen screen, @Nullable Intent started) {
    ComponentName activity = started == null ? null : started.component();
    return new Fields()
        .put("kind", screen.kind())
        .put("title", screen.title())
        .put("message", screen.message())
        .put("app", screen.app().map(ScreenFields::app).orElse(null))
        .put("permissions", screen.permissions().stream().map(ScreenFields::access).toList())
        .put("buttons", screen.buttons().stream().map(button -> button(screen, button)).toList())
        .put("failure", screen.failure().orElse(null))
        .put("reason", screen.reason().map(ScreenFields::reason).orElse(null))
        .put("started", activity == null ? null : activity.flattenToShortString());
  }

  static List<String> pair(String name, String value) {
    return List.of(name, value);
  }

  private static Fields app(Screen.App app) {
    return new Fields()
        .put("package", app.packageName())
        .put("label", app.label())
        .put("version", app.versionName().orElse(null))
        .put("hasIcon", app.icon().isPresent());
  }

  private static Fields access(Screen.Access access) {
    return new Fields()
        .put("name", access.permission())
        .put("label", access.label())
        .put("dangerous", access.isDangerous())
        .put("isNew", access.isNew());
  }

  private static Fields button(Screen screen, Button button) {
    return new Fields()
        .put("name", button)
        .put("label", screen.label(button))
        .put("enabled", screen.isEnabled(button));
  }

  private static Fields reason(Reason reason) {
    return new Fields()
        .put("summary", reason.summary())
        .put(
            "values",
            reason.values().entrySet().stream().map(e -> pair(e.getKey(), e.getValue())).toList())
        .put("advice", reason.advice());
  }
}
