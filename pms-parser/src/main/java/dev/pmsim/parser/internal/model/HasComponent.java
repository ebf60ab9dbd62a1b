package dev.pmsim.parser.internal.model;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.parser.Component;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers as a {@link Component} from its {@link ComponentValues}. */
public interface HasComponent extends HasItem, Component {
  ComponentValues component();

  @Override
  default String name() {
    return component().name();
  }

  @Override
  default boolean enabled() {
    return component().enabled();
  }

  @Override
  default boolean exported() {
    return component().exported();
  }

  @Override
  default @Nullable String permission() {
    return component().permission();
  }

  @Override
  default @Nullable String processName() {
    return component().processName();
  }

  @Override
  default @Nullable String splitName() {
    return component().splitName();
  }

  @Override
  default boolean directBootAware() {
    return component().directBootAware();
  }

  @Override
  default int flags() {
    return component().flags();
  }

  @Override
  default List<IntentFilter> filters() {
    return component().filters();
  }
}
