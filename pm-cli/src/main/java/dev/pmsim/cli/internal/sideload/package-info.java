/** The installer's screens as a dialogue in the terminal. */
@NullMarked
package dev.pmsim.cli.internal.sideload;

import org.jspecify.annotations.NullMarked;
