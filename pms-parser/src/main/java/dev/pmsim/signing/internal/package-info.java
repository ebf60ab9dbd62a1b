/** Turns apksig's findings into a device's verdict, and derives test keys. Not a public API. */
@NullMarked
package dev.pmsim.signing.internal;

import org.jspecify.annotations.NullMarked;
