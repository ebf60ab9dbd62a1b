package dev.pmsim.content;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a filter does not match an intent. Its {@code toString} says so in one line. */
public interface Mismatch {
  /** The parts of a filter, in the order they are tested. */
  enum Part {
    ACTION,
    SCHEME,
    SCHEME_SPECIFIC_PART,
    HOST,
    PORT,
    PATH,
    TYPE,
    CATEGORY
  }

  /** Returns the first part that failed. */
  Part part();

  /** Returns what the filter accepts there; empty if it declares nothing. */
  List<String> filterHas();

  /** Returns what the intent had there, or null if it had nothing. */
  @Nullable String intentHad();
}
