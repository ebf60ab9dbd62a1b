/** The package manager's workings. Start at {@link dev.pmsim.core.internal.SystemServer}. */
@NullMarked
package dev.pmsim.core.internal;

import org.jspecify.annotations.NullMarked;
