/**
 * The boot scan, and how it squares what is on disk with what was recorded. Start at {@link
 * dev.pmsim.core.internal.PackageManagerService#main}.
 */
@NullMarked
package dev.pmsim.core.internal.boot;

import org.jspecify.annotations.NullMarked;
