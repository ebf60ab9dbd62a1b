/**
 * A device's file system. Start at {@link dev.pmsim.fs.DeviceFiles}; a {@link
 * dev.pmsim.fs.Snapshot} tells what an action changed.
 */
@NullMarked
package dev.pmsim.fs;

import org.jspecify.annotations.NullMarked;
