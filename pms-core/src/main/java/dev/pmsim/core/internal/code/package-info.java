/** A package's code on disk: reading it, staging it, naming it, compiling it and removing it. */
@NullMarked
package dev.pmsim.core.internal.code;

import org.jspecify.annotations.NullMarked;
