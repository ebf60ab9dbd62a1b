package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_MALFORMED;
import static dev.pmsim.platform.internal.Rule.LIGHT_PARSE_FIRST;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.Reason;
import org.jspecify.annotations.Nullable;

/** The package and split that a manifest is for. */
record ManifestNames(String packageName, @Nullable String splitName) {
  static final String PLATFORM_PACKAGE = "android";

  /** Moves to the root element and reads it. */
  static ManifestNames read(ManifestReader in) throws PackageParserException {
    if (!in.nextChild(-1)) {
      throw refuse(in, "No start tag found", Reason.of("AndroidManifest.xml has no element"));
    } else if (!in.name().equals("manifest")) {
      Reason reason = Reason.of("the root element is not <manifest>").with("root", in.name());
      throw refuse(in, "No <manifest> tag", reason);
    }
    String packageName = in.attributes().named("", "package");
    if (packageName == null) {
      throw missingPackage(in);
    }
    String problem = Names.packageProblem(in, packageName);
    if (problem != null && !packageName.equals(PLATFORM_PACKAGE)) {
      throw badName(
          in,
          in.has(LIGHT_PARSE_FIRST)
              ? "Invalid manifest package: " + problem
              : "<manifest> specifies bad package name \"" + packageName + "\": " + problem,
          Names.badName("package name", packageName, problem));
    }
    String split = in.has(SPLITS) ? in.attributes().named("", "split") : null;
    if (split == null || split.isEmpty()) {
      return new ManifestNames(packageName, null);
    }
    problem = Names.problem(split);
    if (problem != null) {
      throw badName(
          in, "Invalid manifest split: " + problem, Names.badName("split name", split, problem));
    }
    return new ManifestNames(packageName, split);
  }

  private static PackageParserException missingPackage(ManifestReader in) {
    Reason reason =
        Reason.of("<manifest> has no package attribute")
            .advise(
                "A source manifest gets it from the build: use the APK or the merged manifest.");
    // Newer levels meet a null here; a text manifest never reaches a device, so it can be told.
    return in.has(LIGHT_PARSE_FIRST) && !in.isText()
        ? in.crashEarly(
            "Attempt to invoke virtual method 'int java.lang.String.length()' on a null object"
                + " reference",
            reason)
        : badName(in, "<manifest> does not specify package", reason);
  }

  private static PackageParserException refuse(ManifestReader in, String message, Reason reason) {
    return in.has(LIGHT_PARSE_FIRST)
        ? in.failPlainly(INSTALL_PARSE_FAILED_MANIFEST_MALFORMED, message, reason)
        : badName(in, message, reason);
  }

  private static PackageParserException badName(ManifestReader in, String message, Reason reason) {
    return in.has(LIGHT_PARSE_FIRST)
        ? in.failPlainly(INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME, message, reason)
        : in.fail(INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME, message, reason);
  }
}
