/** What the package manager knows: immutable records, gathered in a {@link PackageState}. */
@NullMarked
package dev.pmsim.core.internal.state;

import org.jspecify.annotations.NullMarked;
