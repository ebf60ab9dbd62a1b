/**
 * Each rule of the API-level table, tried on whole devices on both sides of its boundary. The
 * expected values were read from Android's source; docs/fidelity.md says from which releases.
 */
@NullMarked
package dev.pmsim.rules;

import org.jspecify.annotations.NullMarked;
