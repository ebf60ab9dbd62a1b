package dev.pmsim.benchmarks;

import java.io.IOException;
import java.util.List;

/** One comparison, which gives one or more rows of the table. */
@FunctionalInterface
interface Benchmark {
  List<Row> measure(Workbench bench) throws IOException;
}
