/** pmsim's side of each benchmark, each the main class of a JVM. */
@NullMarked
package dev.pmsim.benchmarks.ours;

import org.jspecify.annotations.NullMarked;
