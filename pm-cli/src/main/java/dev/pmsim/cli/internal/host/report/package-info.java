/** Puts what a device did into words, for a person or as JSON. */
@NullMarked
package dev.pmsim.cli.internal.host.report;

import org.jspecify.annotations.NullMarked;
