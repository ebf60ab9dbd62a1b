/** Uninstalling: for one user, for all, or only a system app's update. */
@NullMarked
package dev.pmsim.core.internal.delete;

import org.jspecify.annotations.NullMarked;
