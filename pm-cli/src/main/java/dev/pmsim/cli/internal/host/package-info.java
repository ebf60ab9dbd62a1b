/**
 * The host command line. {@link dev.pmsim.cli.internal.host.HostCommandLine} sends a command either
 * to a device, or to picocli.
 */
@NullMarked
package dev.pmsim.cli.internal.host;

import org.jspecify.annotations.NullMarked;
