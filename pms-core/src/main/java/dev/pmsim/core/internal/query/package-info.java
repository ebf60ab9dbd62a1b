/** Answers about packages and intents. Each is read from one state, as one caller may see it. */
@NullMarked
package dev.pmsim.core.internal.query;

import org.jspecify.annotations.NullMarked;
