/** The sample device, and the tour of it. */
@NullMarked
package dev.pmsim.cli.internal.host.demo;

import org.jspecify.annotations.NullMarked;
