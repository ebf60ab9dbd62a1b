/**
 * What the package manager needs of an APK beyond its parsed manifest. Not for use outside pmsim.
 */
@NullMarked
package dev.pmsim.parser.internal;

import org.jspecify.annotations.NullMarked;
