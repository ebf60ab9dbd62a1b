package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.PROPERTY_ELEMENT;
import static dev.pmsim.platform.internal.Rule.REWRITTEN_PARSER;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.model.Item;
import dev.pmsim.parser.internal.res.TypedValue;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The label, icon and meta-data that every declared thing may have. */
final class ItemBuilder {
  private final String packageName;
  private @Nullable String label;
  private int labelRes;
  private int iconRes;
  private @Nullable String iconEntry;
  private int bannerRes;
  private int descriptionRes;
  private @Nullable String description;
  private Map<String, Object> metaData = Map.of();
  private Map<String, Object> properties = Map.of();

  ItemBuilder(String packageName) {
    this.packageName = packageName;
  }

  /** Starts from another item's looks, as an alias does from its target's. */
  void inherit(ItemBuilder other) {
    label = other.label;
    labelRes = other.labelRes;
    iconRes = other.iconRes;
    iconEntry = other.iconEntry;
    bannerRes = other.bannerRes;
  }

  /** Reads the attributes of an element that must have a name, and returns that name in full. */
  String parseNamed(ManifestReader in, String tag) throws PackageParserException {
    String name = in.attributes().fixedString(Attr.NAME);
    if (name == null || (name.isEmpty() && in.has(REWRITTEN_PARSER))) {
      throw in.malformed(tag + " does not specify android:name");
    }
    String fullName = Names.className(in, packageName, name);
    parse(in.attributes());
    return fullName;
  }

  void parse(Attributes attributes) throws PackageParserException {
    int icon = attributes.resourceId(Attr.ICON);
    if (icon != 0) {
      iconRes = icon;
      iconEntry = attributes.imageEntry(icon);
    }
    int banner = attributes.resourceId(Attr.BANNER);
    if (banner != 0) {
      bannerRes = banner;
    }
    TypedValue labelValue = attributes.peek(Attr.LABEL);
    if (labelValue != null) {
      labelRes = labelValue.resourceId();
      label = Attributes.text(labelValue);
    }
    TypedValue descriptionValue = attributes.peek(Attr.DESCRIPTION);
    if (descriptionValue != null) {
      descriptionRes = descriptionValue.resourceId();
      description = Attributes.text(descriptionValue);
    }
  }

  /** Reads the children of an element that takes only meta-data. */
  void parseChildren(ManifestReader in, String tag) throws PackageParserException {
    for (int depth = in.depth(); in.nextChild(depth); ) {
      parseChild(in, tag);
    }
  }

  /** Reads a {@code <meta-data>} or {@code <property>}, and skips any other child. */
  void parseChild(ManifestReader in, String parentTag) throws PackageParserException {
    if (in.name().equals("meta-data")) {
      metaData = withEntry(in, "<meta-data>", metaData);
    } else if (in.name().equals("property") && in.has(PROPERTY_ELEMENT)) {
      properties = withEntry(in, "<property>", properties);
    } else {
      in.skipUnknown(parentTag);
    }
  }

  private static Map<String, Object> withEntry(
      ManifestReader in, String tag, Map<String, Object> entries) throws PackageParserException {
    String name = in.attributes().fixedString(Attr.NAME);
    if (name == null) {
      throw in.malformed(tag + " requires an android:name attribute");
    }
    Object value = entryValue(in, tag);
    in.endLeaf();
    if (value == null) {
      return entries;
    }
    Map<String, Object> grown = entries.isEmpty() ? new LinkedHashMap<>(4) : entries;
    grown.put(name.intern(), value);
    return grown;
  }

  private static @Nullable Object entryValue(ManifestReader in, String tag)
      throws PackageParserException {
    TypedValue resource = in.attributes().peek(Attr.RESOURCE);
    if (resource != null && resource.resourceId() != 0) {
      return resource.resourceId();
    } else if (resource != null && resource.isReference()) {
      return resource.string(); // A text manifest has no ids.
    }
    TypedValue value = in.attributes().peek(Attr.VALUE);
    if (value == null) {
      throw in.malformed(tag + " requires an android:value or android:resource attribute");
    } else if (value.type() == TypedValue.TYPE_INT_BOOLEAN) {
      return value.data() != 0;
    } else if (value.isInteger()) {
      return value.data();
    } else if (value.type() == TypedValue.TYPE_FLOAT) {
      return value.floatValue();
    } else if (value.string() == null) {
      in.warnHere(
          tag
              + " only supports string, integer, float, color, boolean, and resource reference"
              + " types: "
              + in.name());
    }
    return value.string();
  }

  float floatMetaData(String name, float fallback) {
    return metaData.get(name) instanceof Float value ? value : fallback;
  }

  Item build() {
    return new Item(
        packageName,
        label,
        labelRes,
        iconRes,
        iconEntry,
        bannerRes,
        descriptionRes,
        description,
        frozen(metaData),
        frozen(properties));
  }

  private static Map<String, Object> frozen(Map<String, Object> entries) {
    return entries.size() <= 1 ? Map.copyOf(entries) : Collections.unmodifiableMap(entries);
  }
}
