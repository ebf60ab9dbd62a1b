package dev.pmsim.core.internal.resolve;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.IntentFilter;

/** A component that an intent nearly resolved to, and in one line why it did not. */
public record Miss(ComponentName component, IntentFilter filter, String why) {}
