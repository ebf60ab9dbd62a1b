/** Writes and signs real APKs without an Android SDK. See {@link dev.pmsim.writer.ApkWriter}. */
@NullMarked
package dev.pmsim.writer;

import org.jspecify.annotations.NullMarked;
