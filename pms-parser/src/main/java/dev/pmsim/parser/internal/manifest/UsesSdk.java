package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.platform.internal.Rule.ATTRIBUTION_ELEMENT;
import static dev.pmsim.platform.internal.Rule.REWRITTEN_PARSER;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.res.TypedValue;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.Reason;
import org.jspecify.annotations.Nullable;

/** A {@code <uses-sdk>}. Either version may be the codename of a preview instead of a number. */
record UsesSdk(int min, @Nullable String minCodename, int target, @Nullable String targetCodename) {
  /** What Android makes of a codename. */
  private static final int PREVIEW = 10000;

  static UsesSdk of(@Nullable TypedValue min, @Nullable TypedValue target) {
    TypedValue effectiveTarget = target != null ? target : min;
    return new UsesSdk(
        number(min, 1), codename(min), number(effectiveTarget, 0), codename(effectiveTarget));
  }

  private static int number(@Nullable TypedValue value, int fallback) {
    if (value == null || (value.isReference() && value.data() == 0)) {
      return fallback;
    }
    return value.type() == TypedValue.TYPE_STRING ? PREVIEW : value.data();
  }

  private static @Nullable String codename(@Nullable TypedValue value) {
    return value != null && value.type() == TypedValue.TYPE_STRING ? value.string() : null;
  }

  /** The light parse reads text, so it takes a number that was compiled as a string. */
  static @Nullable TypedValue fromText(@Nullable String text) {
    if (text == null || text.isEmpty()) {
      return null;
    }
    try {
      return TypedValue.of(TypedValue.TYPE_INT_DEC, Integer.parseInt(text));
    } catch (NumberFormatException e) {
      return TypedValue.of(text);
    }
  }

  /** Android's message and the reason behind it. */
  record Refusal(String message, Reason reason) {}

  /** Returns why the device, which is always a release, cannot run the app; null if it can. */
  @Nullable Refusal refusal(ManifestReader in) {
    if (!in.options().checksMinSdk()) {
      return null;
    }
    int api = in.options().platform().api();
    boolean targetFirst = in.has(REWRITTEN_PARSER) || minCodename == null;
    String codename = targetFirst && targetCodename != null ? targetCodename : minCodename;
    if (codename != null) {
      return new Refusal(
          "Requires development platform " + codename + " but this is a release platform.",
          Reason.of("built for the preview " + codename + ", which no release accepts")
              .with("preview codename", codename)
              .advise("Build it against a released SDK."));
    } else if (min > api) {
      int lastRefusing = Math.min(min - 1, ApiRange.ALL.last());
      return new Refusal(
          "Requires newer sdk version #" + min + " (current version is #" + api + ")",
          Reason.of("needs API " + min)
              .with("minSdkVersion", min)
              .with("device API level", api)
              .at(new ApiRange(ApiRange.ALL.first(), lastRefusing))
              .advise("Lower minSdkVersion, or use a device of API " + min + " or later."));
    }
    return null;
  }

  static void parse(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    Attributes attributes = in.attributes();
    UsesSdk sdk =
        of(attributes.peek(Attr.MIN_SDK_VERSION), attributes.peek(Attr.TARGET_SDK_VERSION));
    Refusal refusal = sdk.refusal(in);
    if (refusal != null) {
      throw in.fail(INSTALL_FAILED_OLDER_SDK, refusal.message(), refusal.reason());
    }
    pkg.minSdk = sdk.min;
    pkg.targetSdk = sdk.target;
    pkg.targetChecks.targetIs(in, sdk.target);
    for (int depth = in.depth(); in.nextChild(depth); in.skip()) {
      if (in.name().equals("extension-sdk") && in.has(ATTRIBUTION_ELEMENT)) {
        ExtensionSdk.check(in);
      }
    }
  }
}
