/** What a running command has: a uid on a device, files, streams and arguments. */
@NullMarked
package dev.pmsim.cli.internal.shell.process;

import org.jspecify.annotations.NullMarked;
