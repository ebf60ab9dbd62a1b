package dev.pmsim.parser.internal.model;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.parser.Component;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that a {@link Component} adds to its {@link Item}. */
public record ComponentValues(
    String name,
    boolean enabled,
    boolean exported,
    @Nullable String permission,
    @Nullable String processName,
    @Nullable String splitName,
    boolean directBootAware,
    int flags,
    List<IntentFilter> filters) {}
