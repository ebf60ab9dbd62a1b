package dev.pmsim.core;

/** How an uninstall ended. Immutable. */
public interface DeleteResult {
  /** Android's results of an uninstall. */
  enum Code {
    DELETE_SUCCEEDED,
    DELETE_FAILED_INTERNAL_ERROR,
    DELETE_FAILED_USER_RESTRICTED,
    DELETE_FAILED_ABORTED
  }

  Code code();

  default boolean succeeded() {
    return code() == Code.DELETE_SUCCEEDED;
  }

  Explanation explanation();
}
