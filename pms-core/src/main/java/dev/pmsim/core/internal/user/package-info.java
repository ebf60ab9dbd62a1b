/** Users, and what each has enabled, hidden, suspended or stopped. */
@NullMarked
package dev.pmsim.core.internal.user;

import org.jspecify.annotations.NullMarked;
