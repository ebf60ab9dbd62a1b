/** One small reader for each manifest element. */
@NullMarked
package dev.pmsim.parser.internal.manifest;

import org.jspecify.annotations.NullMarked;
