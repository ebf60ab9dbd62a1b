/**
 * Makes each change to a device happen wholly or not at all, whenever the power fails. Start at
 * {@link dev.pmsim.core.internal.commit.Transaction}. Android has no counterpart.
 */
@NullMarked
package dev.pmsim.core.internal.commit;

import org.jspecify.annotations.NullMarked;
