/**
 * Intents and the filters that catch them, as immutable values. Start at {@link
 * dev.pmsim.content.Intent} and {@link dev.pmsim.content.IntentFilter#match}.
 */
@NullMarked
package dev.pmsim.content;

import org.jspecify.annotations.NullMarked;
