/** The shell's grammar: text in, a tree out. Nothing here knows a device. */
@NullMarked
package dev.pmsim.cli.internal.shell.syntax;

import org.jspecify.annotations.NullMarked;
