package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.PackageItem;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of a {@link PackageItem}. */
public record Item(
    String packageName,
    @Nullable String label,
    int labelRes,
    int iconRes,
    @Nullable String iconEntry,
    int bannerRes,
    int descriptionRes,
    @Nullable String description,
    Map<String, Object> metaData,
    Map<String, Object> properties) {

  public static Item blank(String packageName) {
    return new Item(packageName, null, 0, 0, null, 0, 0, null, Map.of(), Map.of());
  }

  Item inPackage(String name) {
    return new Item(
        name,
        label,
        labelRes,
        iconRes,
        iconEntry,
        bannerRes,
        descriptionRes,
        description,
        metaData,
        properties);
  }
}
