/** The commands that picocli reads, and the help and completion of all commands. */
@NullMarked
package dev.pmsim.cli.internal.host.commands;

import org.jspecify.annotations.NullMarked;
