/** {@code pmsim check}: a real install on a device of each level, and the verdicts folded. */
@NullMarked
package dev.pmsim.cli.internal.host.check;

import org.jspecify.annotations.NullMarked;
