/**
 * Turns manifests into the model. {@link dev.pmsim.parser.PackageParser} walks the document with a
 * {@link dev.pmsim.parser.internal.manifest.ManifestReader}, and one small class for each family of
 * elements adds to a {@link dev.pmsim.parser.internal.manifest.PackageBuilder}.
 */
@NullMarked
package dev.pmsim.parser.internal.manifest;

import org.jspecify.annotations.NullMarked;
