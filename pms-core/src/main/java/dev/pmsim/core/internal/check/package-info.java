/** Named checks, run in order, that keep their own record of what ran and what decided. */
@NullMarked
package dev.pmsim.core.internal.check;

import org.jspecify.annotations.NullMarked;
