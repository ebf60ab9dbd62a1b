package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.ADVANCED_PATH_PATTERN;

import dev.pmsim.content.PatternMatcher;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.Reason;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The five attributes that give patterns for one part of a URI. */
record Patterns(int literal, int prefix, int glob, int advancedGlob, int suffix) {
  static final Patterns PATH =
      new Patterns(
          Attr.PATH,
          Attr.PATH_PREFIX,
          Attr.PATH_PATTERN,
          Attr.PATH_ADVANCED_PATTERN,
          Attr.PATH_SUFFIX);
  static final Patterns SCHEME_SPECIFIC_PART =
      new Patterns(
          Attr.SSP, Attr.SSP_PREFIX, Attr.SSP_PATTERN, Attr.SSP_ADVANCED_PATTERN, Attr.SSP_SUFFIX);
  static final Patterns QUERY =
      new Patterns(
          Attr.QUERY,
          Attr.QUERY_PREFIX,
          Attr.QUERY_PATTERN,
          Attr.QUERY_ADVANCED_PATTERN,
          Attr.QUERY_SUFFIX);
  static final Patterns FRAGMENT =
      new Patterns(
          Attr.FRAGMENT,
          Attr.FRAGMENT_PREFIX,
          Attr.FRAGMENT_PATTERN,
          Attr.FRAGMENT_ADVANCED_PATTERN,
          Attr.FRAGMENT_SUFFIX);

  /** Returns every pattern that the current element gives, in Android's order. */
  List<PatternMatcher> parse(ManifestReader in) throws PackageParserException {
    List<PatternMatcher> patterns = new ArrayList<>();
    add(in, patterns, literal, PatternMatcher.Type.LITERAL);
    add(in, patterns, prefix, PatternMatcher.Type.PREFIX);
    add(in, patterns, glob, PatternMatcher.Type.SIMPLE_GLOB);
    add(in, patterns, advancedGlob, PatternMatcher.Type.ADVANCED_GLOB);
    add(in, patterns, suffix, PatternMatcher.Type.SUFFIX);
    return patterns;
  }

  /** Returns the pattern that counts where only one does: the most general. */
  @Nullable PatternMatcher parseOne(ManifestReader in) throws PackageParserException {
    PatternMatcher chosen = null;
    for (PatternMatcher pattern : parse(in)) {
      if (pattern.type() != PatternMatcher.Type.SUFFIX
          || chosen == null
          || chosen.type() == PatternMatcher.Type.LITERAL) {
        chosen = pattern;
      }
    }
    return chosen;
  }

  private static void add(
      ManifestReader in, List<PatternMatcher> into, int attribute, PatternMatcher.Type type)
      throws PackageParserException {
    String text =
        attribute == Attr.PATH_ADVANCED_PATTERN && in.has(ADVANCED_PATH_PATTERN)
            ? Attributes.fixedString(in.attributes().peekAtAnyLevel(attribute))
            : in.attributes().fixedString(attribute);
    if (text == null) {
      return;
    }
    try {
      into.add(new PatternMatcher(text, type));
    } catch (IllegalArgumentException e) {
      throw in.crash(
          String.valueOf(e.getMessage()),
          Reason.of("an advanced pattern is malformed: " + e.getMessage()).with("pattern", text));
    }
  }
}
