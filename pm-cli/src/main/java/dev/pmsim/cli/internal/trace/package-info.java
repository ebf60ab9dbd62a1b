/**
 * {@code --trace}. The package manager holds no tracing calls. Instead, {@link
 * dev.pmsim.cli.internal.trace.Tracer} runs the command in a class loader that weaves them into the
 * methods listed in {@code Landmarks}.
 */
@NullMarked
package dev.pmsim.cli.internal.trace;

import org.jspecify.annotations.NullMarked;
