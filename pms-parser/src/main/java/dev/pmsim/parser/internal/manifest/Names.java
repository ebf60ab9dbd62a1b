package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.CLASS_NAME_STARTS_LOWER_CASE;
import static dev.pmsim.platform.internal.Rule.PACKAGE_NAME_IS_FILE_NAME;
import static dev.pmsim.platform.internal.Rule.SHORT_PACKAGE_NAMES;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.Reason;
import org.jspecify.annotations.Nullable;

/** Android's rules for the names of packages, classes and processes. */
final class Names {
  private static final int MAX_FILE_NAME = 255;

  /** Leaves room in a file name for the random suffix of a code directory. */
  private static final int MAX_SHORT_NAME = 223;

  private Names() {}

  /** Returns what is wrong with a name of dot-separated ASCII identifiers, or null. */
  static @Nullable String problem(String name) {
    boolean atSegmentStart = true;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      boolean digit = (c >= '0' && c <= '9') || c == '_';
      if (!letter && c != '.' && (!digit || atSegmentStart)) {
        return "bad character '" + c + "'";
      }
      atSegmentStart = c == '.';
    }
    return null;
  }

  /** As {@link #problem}, for a name that needs a dot. */
  static @Nullable String dottedProblem(String name) {
    String problem = problem(name);
    return problem != null || name.contains(".") ? problem : "must have at least one '.' separator";
  }

  /** As {@link #dottedProblem}, for a name that becomes a directory's. */
  static @Nullable String packageProblem(ManifestReader in, String name) {
    if (problem(name) == null) {
      // Before the rule, "." and ".." passed here. They would lead out of /data/data, so they fail.
      if (name.equals(".")
          || name.equals("..")
          || (in.has(PACKAGE_NAME_IS_FILE_NAME)
              && (name.isEmpty() || name.length() > MAX_FILE_NAME))) {
        return "Invalid filename";
      } else if (in.has(SHORT_PACKAGE_NAMES) && name.length() > MAX_SHORT_NAME) {
        return "the length of the name is greater than " + MAX_SHORT_NAME;
      }
    }
    return dottedProblem(name);
  }

  static Reason badName(String what, String name, String problem) {
    return Reason.of("the " + what + " is not valid: " + problem)
        .with(what, name)
        .advise(
            "Use ASCII letters, digits and _ in parts joined by dots; start each with a letter.");
  }

  /** Returns a class's full name, or null if Android would not take it. */
  static @Nullable String classNameOrNull(ManifestReader in, String packageName, String name) {
    if (name.isEmpty()) {
      return null;
    }
    char first = name.charAt(0);
    if (first == '.' || name.indexOf('.') < 0) {
      return in.spend(packageName.concat(first == '.' ? name : ".".concat(name)));
    }
    return (first >= 'a' && first <= 'z') || !in.has(CLASS_NAME_STARTS_LOWER_CASE) ? name : null;
  }

  static String className(ManifestReader in, String packageName, String name)
      throws PackageParserException {
    String className = classNameOrNull(in, packageName, name);
    if (className != null) {
      return className;
    } else if (name.isEmpty()) {
      throw in.malformed("Empty class name in package " + packageName);
    }
    throw in.malformed(
        "Bad class name " + name + " in package " + packageName,
        Reason.of("a class's package must start with a lower-case letter")
            .with("class", name)
            .at(CLASS_NAME_STARTS_LOWER_CASE.levels()));
  }

  static @Nullable String process(
      ManifestReader in, String packageName, @Nullable String name, @Nullable String fallback)
      throws PackageParserException {
    return name == null || name.isEmpty() ? fallback : compound(in, packageName, name, "process");
  }

  /** An empty affinity means none at all, not the default. */
  static @Nullable String taskAffinity(
      ManifestReader in, String packageName, @Nullable String name, @Nullable String fallback)
      throws PackageParserException {
    if (name == null) {
      return fallback;
    }
    return name.isEmpty() ? null : compound(in, packageName, name, "taskAffinity");
  }

  /** A name that starts with a colon is private to the package. */
  private static String compound(ManifestReader in, String packageName, String name, String kind)
      throws PackageParserException {
    boolean isPrivate = name.startsWith(":");
    String problem = isPrivate ? problem(name.substring(1)) : dottedProblem(name);
    if (name.equals(":") || (problem != null && !name.equals("system"))) {
      String subject = kind + " name " + name + " in package " + packageName;
      throw in.malformed(
          problem == null
              ? "Bad " + subject + ": must be at least two characters"
              : "Invalid " + subject + ": " + problem);
    }
    return isPrivate ? in.spend(packageName.concat(name)) : name;
  }

  /** A permission that is not given is inherited, and an empty one means none. */
  static @Nullable String permission(@Nullable String name, @Nullable String inherited) {
    if (name == null) {
      return inherited;
    }
    return name.isEmpty() ? null : name.intern();
  }
}
