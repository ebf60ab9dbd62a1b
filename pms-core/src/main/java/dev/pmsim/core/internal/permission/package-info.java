/** Who defines each permission, who holds it, and what a caller may do. */
@NullMarked
package dev.pmsim.core.internal.permission;

import org.jspecify.annotations.NullMarked;
