package dev.pmsim.content;

import java.util.List;

/**
 * A {@code <uri-relative-filter-group>}. Where none of a filter's paths matches, the first of its
 * groups whose conditions all hold decides.
 *
 * @param allow whether a URI that meets the conditions is accepted or refused
 * @param conditions what must all hold; a group without any never applies
 */
public record UriRelativeFilterGroup(boolean allow, List<Condition> conditions) {
  /** The parts of a URI after its host. */
  public enum Part {
    PATH,
    /** Any one {@code name=value} of the query. */
    QUERY,
    FRAGMENT
  }

  /**
   * One {@code <data>} attribute of a group.
   *
   * @param part where to look
   * @param pattern what must be there
   */
  public record Condition(Part part, PatternMatcher pattern) {
    @Override
    public String toString() {
      return "UriRelativeFilter { uriPart = "
          + part
          + ", patternType = "
          + (pattern.type() == PatternMatcher.Type.SIMPLE_GLOB ? "GLOB" : pattern.type().name())
          + ", filter = "
          + pattern.pattern()
          + " }";
    }
  }

  public UriRelativeFilterGroup {
    conditions = List.copyOf(conditions);
  }

  /** Android prints its action constant here, which is 0 for allow. */
  @Override
  public String toString() {
    return "UriRelativeFilterGroup { allow = "
        + (allow ? 0 : 1)
        + ", uri_filters = "
        + conditions
        + ",  }";
  }
}
