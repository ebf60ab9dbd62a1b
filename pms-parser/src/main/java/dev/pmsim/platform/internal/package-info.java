/** The API-level table. Not for use outside pmsim: its entries change as fidelity improves. */
@NullMarked
package dev.pmsim.platform.internal;

import org.jspecify.annotations.NullMarked;
