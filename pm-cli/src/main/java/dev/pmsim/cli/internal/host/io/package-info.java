/** What a host command has of its caller: streams, a directory, options, and a way to fail. */
@NullMarked
package dev.pmsim.cli.internal.host.io;

import org.jspecify.annotations.NullMarked;
