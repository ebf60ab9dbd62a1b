/**
 * Runs pmsim beside its peers. {@link dev.pmsim.benchmarks.Main} lists the benchmarks. Each starts
 * its contenders in JVMs of their own, and each contender fails unless its answers are right.
 */
@NullMarked
package dev.pmsim.benchmarks;

import org.jspecify.annotations.NullMarked;
