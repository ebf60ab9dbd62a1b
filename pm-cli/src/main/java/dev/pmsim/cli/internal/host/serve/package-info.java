/**
 * Keeping a device up. Another {@code pmsim} on the same root finds the {@link
 * dev.pmsim.cli.internal.host.serve.ServeAddress}, sends its command line there, and lends its
 * streams to the command while it runs.
 */
@NullMarked
package dev.pmsim.cli.internal.host.serve;

import org.jspecify.annotations.NullMarked;
