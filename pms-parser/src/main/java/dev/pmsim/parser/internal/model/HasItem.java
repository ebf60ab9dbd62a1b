package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.PackageItem;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers as a {@link PackageItem} from an {@link Item}. */
public interface HasItem extends PackageItem {
  Item item();

  @Override
  default String packageName() {
    return item().packageName();
  }

  @Override
  default @Nullable String label() {
    return item().label();
  }

  @Override
  default int labelRes() {
    return item().labelRes();
  }

  @Override
  default int iconRes() {
    return item().iconRes();
  }

  @Override
  default @Nullable String iconEntry() {
    return item().iconEntry();
  }

  @Override
  default int bannerRes() {
    return item().bannerRes();
  }

  @Override
  default int descriptionRes() {
    return item().descriptionRes();
  }

  @Override
  default @Nullable String description() {
    return item().description();
  }

  @Override
  default Map<String, Object> metaData() {
    return item().metaData();
  }

  @Override
  default Map<String, Object> properties() {
    return item().properties();
  }
}
