/** The little of an operating system that the package manager needs: time, a log, a queue. */
@NullMarked
package dev.pmsim.core.internal.os;

import org.jspecify.annotations.NullMarked;
