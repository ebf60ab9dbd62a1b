/** URI syntax, globs, filter matching and their printed forms, at a given API level. */
@NullMarked
package dev.pmsim.content.internal;

import org.jspecify.annotations.NullMarked;
