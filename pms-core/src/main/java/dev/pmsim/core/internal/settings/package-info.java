/** The files in /data/system: each level's formats, written from and read into a state. */
@NullMarked
package dev.pmsim.core.internal.settings;

import org.jspecify.annotations.NullMarked;
