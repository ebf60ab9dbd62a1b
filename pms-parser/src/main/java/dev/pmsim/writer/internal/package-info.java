/** The encoders behind {@code ApkWriter}, one for each format in an APK. Not a public API. */
@NullMarked
package dev.pmsim.writer.internal;

import org.jspecify.annotations.NullMarked;
