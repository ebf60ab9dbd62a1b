/** Finding the device that a command means, and getting a turn on it. */
@NullMarked
package dev.pmsim.cli.internal.host.root;

import org.jspecify.annotations.NullMarked;
