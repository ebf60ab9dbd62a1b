/** The records behind the public model. */
@NullMarked
package dev.pmsim.parser.internal.model;

import org.jspecify.annotations.NullMarked;
