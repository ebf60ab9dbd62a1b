package dev.pmsim.content.internal;

import static dev.pmsim.platform.internal.Rule.FILTER_DUMP_ACTIONS_BY_HASH;
import static dev.pmsim.platform.internal.Rule.FILTER_DUMP_ALWAYS_AUTO_VERIFY;
import static dev.pmsim.platform.internal.Rule.FILTER_DUMP_ORDER;
import static dev.pmsim.platform.internal.Rule.FILTER_DUMP_STATIC_TYPES;
import static dev.pmsim.platform.internal.Rule.URI_TEXT_HIDES_EVERY_PATH;
import static dev.pmsim.platform.internal.Rule.URI_TEXT_HIDES_RTSP_PATH;
import static dev.pmsim.platform.internal.Rule.URI_TEXT_HIDES_WEB_PATH;
import static dev.pmsim.platform.internal.Rule.URI_TEXT_MASKS_CONTACTS;
import static dev.pmsim.platform.internal.Rule.URI_TEXT_MASKS_NFC;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.Uri;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Intents, URIs and filters as each API level prints them. */
public final class IntentText {
  private IntentText() {}

  /** Returns {@code Intent { act=... }}. */
  public static String of(Intent intent, Platform platform) {
    StringJoiner fields = new StringJoiner(" ", "Intent { ", " }");
    add(fields, "act=", intent.action());
    if (!intent.categories().isEmpty()) {
      fields.add("cat=[" + String.join(",", byHash(intent.categories())) + "]");
    }
    Uri data = intent.data();
    add(fields, "dat=", data == null ? null : safeString(data, platform));
    add(fields, "typ=", intent.type());
    add(fields, "flg=0x", intent.flags() == 0 ? null : Integer.toHexString(intent.flags()));
    add(fields, "pkg=", intent.packageName());
    ComponentName component = intent.component();
    add(fields, "cmp=", component == null ? null : component.flattenToShortString());
    if (!intent.extras().isEmpty()) {
      fields.add("(has extras)");
    }
    return fields.toString();
  }

  /** Returns a URI without the parts that this level holds to be personal. */
  public static String safeString(Uri uri, Platform platform) {
    String scheme = uri.scheme();
    String kind = scheme == null ? "" : scheme.toLowerCase(Locale.ROOT);
    if (!platform.has(URI_TEXT_MASKS_CONTACTS)) {
      return kind.equals("tel") || kind.equals("smsto") ? kind + ":xxx-xxx-xxxx" : uri.toString();
    }
    UriSyntax parts = new UriSyntax(uri.toString(), platform);
    String prefix = scheme == null ? "" : scheme + ":";
    if (isMasked(kind, platform)) {
      return prefix + masked(parts.schemeSpecificPart());
    }
    String port = parts.port() == -1 ? "" : ":" + parts.port();
    String hostOnly = "//" + Objects.requireNonNullElse(parts.host(), "") + port + "/...";
    if (!platform.has(URI_TEXT_HIDES_EVERY_PATH)) {
      return prefix + (hidesPath(kind, platform) ? hostOnly : parts.schemeSpecificPart());
    }
    if (scheme == null || parts.path() == null) {
      return prefix;
    }
    return prefix + (parts.authority() == null ? "/..." : hostOnly);
  }

  private static boolean isMasked(String scheme, Platform platform) {
    return switch (scheme) {
      case "tel", "sip", "sms", "smsto", "mailto" -> true;
      case "nfc" -> platform.has(URI_TEXT_MASKS_NFC);
      default -> false;
    };
  }

  private static boolean hidesPath(String scheme, Platform platform) {
    return switch (scheme) {
      case "http", "https", "ftp" -> platform.has(URI_TEXT_HIDES_WEB_PATH);
      case "rtsp" -> platform.has(URI_TEXT_HIDES_RTSP_PATH);
      default -> false;
    };
  }

  private static String masked(String text) {
    StringBuilder masked = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      masked.append("-@.".indexOf(text.charAt(i)) >= 0 ? text.charAt(i) : 'x');
    }
    return masked.toString();
  }

  /** Returns the lines of {@code IntentFilter.dump}, without their prefix. */
  public static List<String> dump(IntentFilter filter, Platform platform) {
    List<String> lines = new ArrayList<>();
    List<String> actions = filter.actions();
    quote(lines, "Action", platform.has(FILTER_DUMP_ACTIONS_BY_HASH) ? byHash(actions) : actions);
    quote(lines, "Category", filter.categories());
    quote(lines, "Scheme", filter.schemes());
    quote(lines, "Ssp", filter.schemeSpecificParts());
    for (IntentFilter.Authority authority : filter.authorities()) {
      boolean wild = authority.host().startsWith("*");
      String host = authority.host().substring(wild ? 1 : 0);
      lines.add("Authority: \"" + host + "\": " + authority.port() + (wild ? " WILD" : ""));
    }
    quote(lines, "Path", filter.paths());
    quote(lines, "UriRelativeFilterGroup", filter.uriGroups());
    boolean statics = platform.has(FILTER_DUMP_STATIC_TYPES);
    boolean partial = false;
    for (String type : filter.types()) {
      boolean wild = MimeTypes.isWild(type);
      quote(lines, statics ? "StaticType" : "Type", List.of(wild ? MimeTypes.base(type) : type));
      partial |= wild;
    }
    boolean ordered = platform.has(FILTER_DUMP_ORDER);
    if (filter.priority() != 0 || (ordered && filter.order() != 0) || partial) {
      lines.add(
          "mPriority="
              + filter.priority()
              + (ordered ? ", mOrder=" + filter.order() : "")
              + (statics ? ", mHasStaticPartialTypes=" : ", mHasPartialTypes=")
              + partial
              + (statics ? ", mHasDynamicPartialTypes=false" : ""));
    }
    if (filter.autoVerify() || platform.has(FILTER_DUMP_ALWAYS_AUTO_VERIFY)) {
      lines.add("AutoVerify=" + filter.autoVerify());
    }
    return lines;
  }

  private static void add(StringJoiner fields, String name, @Nullable String value) {
    if (value != null) {
      fields.add(name + value);
    }
  }

  private static void quote(List<String> lines, String name, List<?> values) {
    for (Object value : values) {
      lines.add(name + ": \"" + value + "\"");
    }
  }

  /** The order of Android's {@code ArraySet}. */
  private static List<String> byHash(List<String> texts) {
    List<String> sorted = new ArrayList<>(texts);
    sorted.sort(Comparator.comparingInt(String::hashCode));
    return sorted;
  }
}
