package dev.pmsim.cli.internal.intent;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.content.internal.PercentCoding;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The intent that a URI stands for: a VIEW of it, or what an {@code intent:...#Intent;...;end} or
 * {@code android-app://package/scheme/host/path} URI spells out.
 */
final class IntentUri {
  private static final String INTENT = "intent:";
  private static final String ANDROID_APP = "android-app://";
  private static final String FIELDS = "#Intent;";

  private final String uri;
  private Intent intent = Intent.empty();
  private @Nullable String scheme;

  private IntentUri(String uri) {
    this.uri = uri;
  }

  static Intent parse(String uri) {
    int hash = uri.lastIndexOf('#');
    boolean hasFields = uri.startsWith(FIELDS, hash);
    if (!uri.startsWith(ANDROID_APP) && !(uri.startsWith(INTENT) && hasFields)) {
      return Intent.of(Intent.ACTION_VIEW).withData(uri);
    }
    IntentUri reader = new IntentUri(uri);
    if (hasFields) {
      reader.readFields(hash + FIELDS.length());
    }
    return reader.withData(hasFields ? uri.substring(0, hash) : uri);
  }

  private void readFields(int start) {
    int at = start;
    while (!uri.startsWith("end", at)) {
      int end = uri.indexOf(';', at);
      if (uri.startsWith("SEL;", at)) {
        throw error("a selector is not simulated", at);
      }
      int equals = uri.indexOf('=', at);
      if (equals < 0 || equals > end) {
        throw error("illegal Intent URI format", at);
      }
      readField(
          uri.substring(at, equals), PercentCoding.decode(uri.substring(equals + 1, end)), at);
      at = end + 1;
    }
  }

  private void readField(String name, String value, int at) {
    switch (name) {
      case "action" -> intent = intent.withAction(value);
      case "category" -> intent = intent.withCategory(value);
      case "type" -> intent = intent.withType(value);
      case "launchFlags" -> intent = intent.withFlags(Integer.decode(value));
      case "package" -> intent = intent.withPackage(value);
      case "component" -> intent = intent.withComponent(ComponentName.unflattenFromString(value));
      case "scheme" -> scheme = value;
      case "identifier", "sourceBounds" -> throw error(name + " is not simulated", at);
      default -> {
        Object extra = extra(name.indexOf('.') == 1 ? name.charAt(0) : '?', value, at);
        intent = intent.withExtra(PercentCoding.decode(name.substring(2)), extra);
      }
    }
  }

  private Object extra(char type, String value, int at) {
    if (type == 'c' && value.isEmpty()) {
      throw error("illegal Intent URI format", at);
    }
    return switch (type) {
      case 'S' -> value;
      case 'B' -> Boolean.valueOf(value);
      case 'b' -> Byte.valueOf(value);
      case 'c' -> value.charAt(0);
      case 'd' -> Double.valueOf(value);
      case 'f' -> Float.valueOf(value);
      case 'i' -> Integer.valueOf(value);
      case 'l' -> Long.valueOf(value);
      case 's' -> Short.valueOf(value);
      default -> throw error("unknown EXTRA type", at);
    };
  }

  private Intent withData(String body) {
    String data;
    String defaultAction = Intent.ACTION_VIEW;
    if (body.startsWith(INTENT)) {
      data = (scheme == null ? "" : scheme + ":") + body.substring(INTENT.length());
    } else {
      String[] parts = body.substring(ANDROID_APP.length()).split("/", 3);
      intent = intent.withPackage(parts[0]);
      if (parts.length == 1 || (parts.length == 2 && parts[1].isEmpty())) {
        data = "";
        defaultAction = Intent.ACTION_MAIN;
      } else {
        // Android sees a host only if a slash follows it.
        data = parts[1] + (parts.length == 3 && parts[2].contains("/") ? "://" + parts[2] : ":");
      }
    }
    Intent result = intent.withAction(Objects.requireNonNullElse(intent.action(), defaultAction));
    return data.isEmpty() ? result : result.withData(data);
  }

  private IllegalArgumentException error(String reason, int index) {
    return new IllegalArgumentException(reason + " at index " + index + ": " + uri);
  }
}
