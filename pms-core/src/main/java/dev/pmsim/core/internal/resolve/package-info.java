/**
 * From an intent to components. {@link dev.pmsim.core.internal.resolve.ComponentResolver} holds one
 * {@link dev.pmsim.core.internal.resolve.IntentResolver} for each kind of component.
 */
@NullMarked
package dev.pmsim.core.internal.resolve;

import org.jspecify.annotations.NullMarked;
