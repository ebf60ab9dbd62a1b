/**
 * Taking a parsed package into the state: what an install and a boot have in common. Start at
 * {@link dev.pmsim.core.internal.scan.PackageScanner}.
 */
@NullMarked
package dev.pmsim.core.internal.scan;

import org.jspecify.annotations.NullMarked;
