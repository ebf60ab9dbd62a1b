/**
 * The file system as the simulated services see it. Start at {@link
 * dev.pmsim.fs.internal.FileStores}. Nothing here is public API.
 */
@NullMarked
package dev.pmsim.fs.internal;

import org.jspecify.annotations.NullMarked;
