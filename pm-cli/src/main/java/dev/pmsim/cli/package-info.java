/** The {@code pmsim} command. It has no API: use {@code dev.pmsim.core} or the test kit. */
@NullMarked
package dev.pmsim.cli;

import org.jspecify.annotations.NullMarked;
