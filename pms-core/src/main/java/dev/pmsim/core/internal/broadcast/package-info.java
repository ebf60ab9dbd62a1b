/**
 * The broadcasts that the package manager sends, and the manifest receivers that would get them.
 */
@NullMarked
package dev.pmsim.core.internal.broadcast;

import org.jspecify.annotations.NullMarked;
