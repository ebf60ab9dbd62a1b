/** The intent syntax that {@code am} and {@code pm} share. */
@NullMarked
package dev.pmsim.cli.internal.intent;

import org.jspecify.annotations.NullMarked;
