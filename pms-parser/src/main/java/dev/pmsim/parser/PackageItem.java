package dev.pmsim.parser;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the application and everything that a manifest declares by name have in common. */
public interface PackageItem {
  String packageName();

  /**
   * The item's own label, in US English. Null if it declares none, or if it names a resource that
   * the package does not hold.
   */
  @Nullable String label();

  /** The label's resource id; 0 if the label is written in the manifest or absent. */
  int labelRes();

  /** The label if it is written in the manifest, and otherwise null. */
  default @Nullable String nonLocalizedLabel() {
    return labelRes() == 0 ? label() : null;
  }

  /** The icon's resource id, or 0. */
  int iconRes();

  /**
   * The zip entry of the icon: its densest bitmap or, failing that, its XML drawable. The entry may
   * be in a split.
   */
  @Nullable String iconEntry();

  /** The banner's resource id, or 0. */
  int bannerRes();

  /** The description's resource id, or 0. */
  int descriptionRes();

  /** The description, in US English. */
  @Nullable String description();

  /**
   * The {@code <meta-data>} children in manifest order. A value is a String, Boolean, Integer or
   * Float; {@code android:resource} gives the resource id.
   */
  Map<String, Object> metaData();

  /** The {@code <property>} children, with values as in {@link #metaData}. */
  Map<String, Object> properties();
}
