/**
 * Reads an APK as a device of a given API level does. Start at {@link
 * dev.pmsim.parser.PackageParser}; the result is an immutable {@link
 * dev.pmsim.parser.ParsedPackage}.
 */
@NullMarked
package dev.pmsim.parser;

import org.jspecify.annotations.NullMarked;
