package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_MALFORMED;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.res.AndroidAttribute;
import dev.pmsim.parser.internal.res.Resources;
import dev.pmsim.parser.internal.res.TextAttributes;
import dev.pmsim.parser.internal.res.TypedAttributes;
import dev.pmsim.parser.internal.res.TypedValue;
import dev.pmsim.platform.Reason;
import dev.pmsim.platform.internal.Platform;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.xmlpull.v1.XmlPullParser;

/**
 * The attributes of the element that a {@link ManifestReader} is at, as Android's TypedArray gives
 * them: found by resource id, with references followed. One that the level does not know is absent.
 */
final class Attributes {
  private static final int FRAMEWORK_PACKAGE = 0x01;

  private final ManifestReader in;
  private final XmlPullParser xml;
  private final TypedAttributes typed;
  private final Resources resources;
  private final int firstUnknownId;
  private int[] ids = new int[16];
  private int count;

  Attributes(ManifestReader in, XmlPullParser xml, Resources resources, Platform platform) {
    this.in = in;
    this.xml = xml;
    this.typed = xml instanceof TypedAttributes binary ? binary : new TextAttributes(xml);
    this.resources = resources;
    this.firstUnknownId = KnownAttributes.firstUnknownId(platform);
  }

  /** Takes in the element that the parser has just reached. */
  void load() {
    count = xml.getAttributeCount();
    if (count > ids.length) {
      ids = new int[count];
    }
    for (int i = 0; i < count; i++) {
      ids[i] = typed.attributeId(i);
    }
  }

  boolean knows(int id) {
    return id < firstUnknownId;
  }

  @Nullable TypedValue peek(int id) throws PackageParserException {
    return knows(id) ? peekAtAnyLevel(id) : null;
  }

  /** For an attribute that Android read for some releases before it made it public. */
  @Nullable TypedValue peekAtAnyLevel(int id) throws PackageParserException {
    for (int i = 0; i < count; i++) {
      if (ids[i] == id) {
        return resolve(written(i));
      }
    }
    return null;
  }

  private @Nullable TypedValue resolve(TypedValue written) {
    TypedValue value =
        written.isReference() && written.data() != 0 ? resources.resolve(written) : written;
    String string = value.string();
    if (string != null) {
      in.spend(string);
      return value;
    }
    boolean isNull = value.isReference() ? value.data() == 0 : value.type() == TypedValue.TYPE_NULL;
    return isNull ? null : value;
  }

  private TypedValue written(int index) throws PackageParserException {
    try {
      return typed.typedValue(index);
    } catch (IllegalArgumentException e) {
      throw uncompilable(e);
    }
  }

  private PackageParserException uncompilable(IllegalArgumentException e) {
    String message = String.valueOf(e.getMessage());
    return in.fail(
        INSTALL_PARSE_FAILED_MANIFEST_MALFORMED,
        message,
        Reason.of(message).advise("Use the built APK, or the merged manifest from the build."));
  }

  boolean has(int id) throws PackageParserException {
    return peek(id) != null;
  }

  boolean bool(int id, boolean fallback) throws PackageParserException {
    TypedValue value = peek(id);
    if (value == null || isOutOfReach(value)) {
      return fallback;
    }
    if (value.isInteger()) {
      return value.data() != 0;
    }
    String text = value.coerceToString();
    return "true".equals(text) || "TRUE".equals(text) || "1".equals(text);
  }

  /** Returns {@code bit} if a boolean attribute is true. */
  int flag(int id, int bit) throws PackageParserException {
    return bool(id, false) ? bit : 0;
  }

  /** As {@link #flag(int, int)}, with a default that holds only where the attribute is known. */
  int flag(int id, int bit, boolean fallback) throws PackageParserException {
    return knows(id) && bool(id, fallback) ? bit : 0;
  }

  /** Reads a number, which may be written as a string. */
  int integer(int id, int fallback) throws PackageParserException {
    TypedValue value = peek(id);
    if (value == null || isOutOfReach(value)) {
      return fallback;
    }
    try {
      return value.isInteger()
          ? value.data()
          : Integer.decode(String.valueOf(value.coerceToString()));
    } catch (NumberFormatException e) {
      throw in.crash("For input string: \"" + value.coerceToString() + "\"", notANumber(id, value));
    }
  }

  /** Reads a number that must have been compiled as one. */
  int strictInteger(int id, int fallback) throws PackageParserException {
    TypedValue value = peek(id);
    if (value == null || isOutOfReach(value)) {
      return fallback;
    }
    if (!value.isInteger()) {
      String message = "Can't convert to integer: type=0x" + Integer.toHexString(value.type());
      throw in.crash(message, notANumber(id, value));
    }
    return value.data();
  }

  private static Reason notANumber(int id, TypedValue value) {
    AndroidAttribute attribute = Objects.requireNonNull(AndroidAttribute.withId(id));
    return Reason.of("android:" + attribute.name() + " is not a number")
        .with("value", value.coerceToString());
  }

  /** A reference into the framework, or one by name in a text manifest: its value is not known. */
  private static boolean isOutOfReach(TypedValue value) {
    return value.isReference() && (value.data() == 0 || value.data() >>> 24 == FRAMEWORK_PACKAGE);
  }

  float decimal(int id) throws PackageParserException {
    TypedValue value = peek(id);
    return value != null && value.type() == TypedValue.TYPE_FLOAT ? value.floatValue() : 0;
  }

  int resourceId(int id) throws PackageParserException {
    TypedValue value = peek(id);
    return value == null ? 0 : value.resourceId();
  }

  /** Reads text for people to see; null if it is in a resource that the package does not hold. */
  @Nullable String text(int id) throws PackageParserException {
    return text(peek(id));
  }

  static @Nullable String text(@Nullable TypedValue value) {
    return value == null || value.isReference() ? null : value.coerceToString();
  }

  /** Reads a name, which must not change with the locale or the screen: null if it does. */
  @Nullable String fixedString(int id) throws PackageParserException {
    return fixedString(peek(id));
  }

  static @Nullable String fixedString(@Nullable TypedValue value) {
    return value == null || value.variesByConfiguration() ? null : value.coerceToString();
  }

  /** Reads a name that must be written in the manifest itself: null if it is a reference. */
  @Nullable String literal(int id) throws PackageParserException {
    TypedValue value = peek(id);
    return value != null && value.type() == TypedValue.TYPE_STRING && value.resourceId() == 0
        ? value.string()
        : null;
  }

  @Nullable String imageEntry(int resourceId) {
    return resourceId == 0 ? null : resources.imageEntry(resourceId);
  }

  /** Reads an attribute by name, as the few places do where Android follows no reference. */
  @Nullable String named(String namespace, String name) throws PackageParserException {
    int index = indexOf(namespace, name);
    try {
      String value = index < 0 ? null : typed.rawValue(index);
      return value == null ? null : in.spend(value);
    } catch (IllegalArgumentException e) {
      throw uncompilable(e);
    }
  }

  int namedInteger(String namespace, String name, int fallback) throws PackageParserException {
    int index = indexOf(namespace, name);
    TypedValue value = index < 0 ? null : written(index);
    return value != null && value.isInteger() ? value.data() : fallback;
  }

  private int indexOf(String namespace, String name) {
    for (int i = 0; i < count; i++) {
      if (knows(ids[i])
          && name.equals(xml.getAttributeName(i))
          && namespace.equals(xml.getAttributeNamespace(i))) {
        return i;
      }
    }
    return -1;
  }
}
