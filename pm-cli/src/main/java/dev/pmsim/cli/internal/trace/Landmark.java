package dev.pmsim.cli.internal.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method that a trace shows.
 *
 * @param owner the binary name of its class
 * @param label what the trace calls it
 * @param subjectType the simple name of the type of the parameter to show. Overloads without such a
 *     parameter are not traced
 * @param subject what to show of that parameter
 * @param outcome what to show of the result
 */
record Landmark(
    String owner,
    String method,
    String label,
    @Nullable String subjectType,
    @Nullable Detail subject,
    @Nullable Detail outcome) {

  static Landmark at(String owner, String method) {
    return new Landmark(owner, method, method, null, null, null);
  }

  Landmark named(String newLabel) {
    return new Landmark(owner, method, newLabel, subjectType, subject, outcome);
  }

  Landmark showing(String parameterType, String... members) {
    return new Landmark(owner, method, label, parameterType, new Detail(List.of(members)), outcome);
  }

  Landmark returning(String... members) {
    return new Landmark(owner, method, label, subjectType, subject, new Detail(List.of(members)));
  }

  /** As a debugger's list of breakpoints has it, such as {@code DirectoryScanner.scanDirLI}. */
  String place() {
    return owner.substring(owner.lastIndexOf('.') + 1) + "." + method;
  }
}
