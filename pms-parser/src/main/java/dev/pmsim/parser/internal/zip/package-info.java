/** A zip reader that goes by the central directory, as Android's does, on any file system. */
@NullMarked
package dev.pmsim.parser.internal.zip;

import org.jspecify.annotations.NullMarked;
