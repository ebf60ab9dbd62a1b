package dev.pmsim.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An element of a manifest, with its attributes and children. Immutable: each method returns a
 * changed copy. It does not judge what it is told, so it can say what a device refuses.
 *
 * <pre>{@code
 * activity(".Viewer").exported(true).with(filter(ACTION_VIEW).scheme("https").host("example.com"))
 * element("uses-static-library").name("com.example.lib").set("version", 3)
 * }</pre>
 */
public final class Element {
  static final String ANDROID = "android:";

  private final String tag;
  private final Map<String, String> attributes;
  private final List<Element> children;

  Element(String tag, Map<String, String> attributes, List<Element> children) {
    this.tag = tag;
    this.attributes = attributes;
    this.children = children;
  }

  /** Starts any element, such as {@code activity-alias}. */
  public static Element element(String tag) {
    return new Element(tag, Map.of(), List.of());
  }

  /** Starts an {@code <activity>}. A class name that begins with a dot is in the app's package. */
  public static Element activity(String className) {
    return element("activity").name(className);
  }

  /** Starts a {@code <service>}. */
  public static Element service(String className) {
    return element("service").name(className);
  }

  /** Starts a {@code <receiver>}. */
  public static Element receiver(String className) {
    return element("receiver").name(className);
  }

  /** Starts a {@code <provider>}; semicolons separate several authorities. */
  public static Element provider(String className, String authorities) {
    return element("provider").name(className).set("authorities", authorities);
  }

  /** Returns a {@code <meta-data>} with a value. */
  public static Element metaData(String name, Object value) {
    return element("meta-data").name(name).set("value", value);
  }

  /**
   * Sets the attribute {@code android:<name>}. The value is read as in a source manifest, so it may
   * be {@code "signature|privileged"} or {@code "@string/title"}. Null removes the attribute.
   */
  public Element set(String name, @Nullable Object value) {
    return setPlain(ANDROID + name, value);
  }

  /** Sets an attribute that has no namespace, such as {@code package}. Null removes it. */
  public Element setPlain(String name, @Nullable Object value) {
    Map<String, String> changed = new LinkedHashMap<>(attributes);
    if (value == null) {
      changed.remove(name);
    } else {
      changed.put(name, value.toString());
    }
    return new Element(tag, changed, children);
  }

  /** Sets {@code android:name}. */
  public Element name(String name) {
    return set("name", name);
  }

  /** Sets {@code android:exported}. */
  public Element exported(boolean exported) {
    return set("exported", exported);
  }

  /** Sets {@code android:enabled}. */
  public Element enabled(boolean enabled) {
    return set("enabled", enabled);
  }

  /** Sets {@code android:permission}. */
  public Element permission(String permission) {
    return set("permission", permission);
  }

  /** Adds children. */
  public Element with(Element... more) {
    return with(List.of(more));
  }

  /** Adds intent filters. */
  public Element with(Filter first, Filter... others) {
    Element element = with(first.toElement());
    for (Filter filter : others) {
      element = element.with(filter.toElement());
    }
    return element;
  }

  /**
   * Adds children from text, in which the prefix {@code android} is already declared.
   *
   * @throws IllegalArgumentException if the text is not XML
   */
  public Element withXml(String fragment) {
    return with(ManifestText.parseFragment(fragment));
  }

  /** Returns the element as XML. */
  @Override
  public String toString() {
    return ManifestText.print(this);
  }

  String tag() {
    return tag;
  }

  /** By qualified name. */
  Map<String, String> attributes() {
    return attributes;
  }

  List<Element> children() {
    return children;
  }

  /** The first child that has this tag, or else an empty one. */
  Element child(String childTag) {
    int index = indexOf(childTag);
    return index < 0 ? element(childTag) : children.get(index);
  }

  /** Replaces the first child that has the same tag, or else adds it. */
  Element replacing(Element child) {
    int index = indexOf(child.tag);
    return index < 0 ? inserting(child) : spliced(index, 1, child);
  }

  /** Adds a child before {@code <application>}, where build tools want it, or else last. */
  Element inserting(Element child) {
    int index = indexOf("application");
    return spliced(index < 0 ? children.size() : index, 0, child);
  }

  private Element with(List<Element> more) {
    List<Element> all = new ArrayList<>(children);
    all.addAll(more);
    return new Element(tag, attributes, all);
  }

  private Element spliced(int index, int removed, Element child) {
    List<Element> all = new ArrayList<>(children);
    all.subList(index, index + removed).clear();
    all.add(index, child);
    return new Element(tag, attributes, all);
  }

  private int indexOf(String childTag) {
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).tag.equals(childTag)) {
        return i;
      }
    }
    return -1;
  }
}
