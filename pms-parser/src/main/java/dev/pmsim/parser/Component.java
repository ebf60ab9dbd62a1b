package dev.pmsim.parser;

import dev.pmsim.content.IntentFilter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An activity, receiver, service or provider. */
public interface Component extends PackageItem {
  /** The full class name. */
  String name();

  /** The component's own {@code android:enabled}, whatever the application's is. */
  boolean enabled();

  /** As declared, or else Android's default for this kind of component. */
  boolean exported();

  /** What a caller must hold: the component's own or the application's. Null for a provider. */
  @Nullable String permission();

  /** Null unless the component or the application names one; the default is the package name. */
  @Nullable String processName();

  /** The split that holds the component's code, or null for the base. */
  @Nullable String splitName();

  boolean directBootAware();

  /** The {@code flags} of Android's ActivityInfo, ServiceInfo or ProviderInfo. */
  int flags();

  /** The intent filters in manifest order, with their priorities as declared. */
  List<IntentFilter> filters();
}
