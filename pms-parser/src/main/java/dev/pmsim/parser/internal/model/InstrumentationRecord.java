package dev.pmsim.parser.internal.model;

import dev.pmsim.parser.Instrumentation;
import org.jspecify.annotations.Nullable;

/** An instrumentation. */
public record InstrumentationRecord(
    Item item,
    String name,
    @Nullable String targetPackage,
    @Nullable String targetProcesses,
    boolean handleProfiling,
    boolean functionalTest)
    implements Instrumentation, HasItem {

  InstrumentationRecord inPackage(String packageName) {
    return new InstrumentationRecord(
        item.inPackage(packageName),
        name,
        targetPackage,
        targetProcesses,
        handleProfiling,
        functionalTest);
  }
}
