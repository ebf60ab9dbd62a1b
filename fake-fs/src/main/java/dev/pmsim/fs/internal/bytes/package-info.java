/**
 * An array as a read-only NIO file. Loading a whole in-memory file system would take a cold JVM
 * longer than booting a device does.
 */
@NullMarked
package dev.pmsim.fs.internal.bytes;

import org.jspecify.annotations.NullMarked;
