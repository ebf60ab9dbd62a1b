/** The peers' side of each benchmark, each the main class of a JVM. */
@NullMarked
package dev.pmsim.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
