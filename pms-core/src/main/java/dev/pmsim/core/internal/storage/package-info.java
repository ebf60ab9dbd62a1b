/** Volumes and what apps keep on them: data directories, the SD card, moves and sizes. */
@NullMarked
package dev.pmsim.core.internal.storage;

import org.jspecify.annotations.NullMarked;
