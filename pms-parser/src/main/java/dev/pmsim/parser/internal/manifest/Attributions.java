package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_MANIFEST;
import static dev.pmsim.platform.internal.Rule.ATTRIBUTION_ELEMENT;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.res.TypedValue;
import dev.pmsim.platform.Reason;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@code <attribution>} elements. They matter to the package manager only if they are wrong.
 */
final class Attributions {
  private static final int MAX_TAG_LENGTH = 50;

  /** Every tag that is declared or inherited from. None may appear twice. */
  private final Set<String> tags = new HashSet<>();

  private @Nullable String repeated;

  void parse(ManifestReader in) throws PackageParserException {
    String tag = in.attributes().fixedString(Attr.TAG);
    TypedValue label = in.attributes().peek(Attr.LABEL);
    if (tag == null) {
      throw in.malformed("<attribution> does not specify android:tag");
    } else if (tag.length() > MAX_TAG_LENGTH) {
      throw in.malformed("android:tag is too long. Max length is " + MAX_TAG_LENGTH);
    } else if (label == null || (label.resourceId() == 0 && !label.isReference())) {
      throw in.malformed(
          "<attribution> does not specify android:label",
          Reason.of("an <attribution> needs a label that is a string resource").with("tag", tag));
    }
    add(tag);
    for (int depth = in.depth(); in.nextChild(depth); ) {
      if (!in.name().equals("inherit-from")) {
        throw in.malformed("Bad element under <attribution>: " + in.name());
      }
      add(String.valueOf(in.attributes().fixedString(Attr.TAG)));
    }
  }

  private void add(String tag) {
    if (!tags.add(tag)) {
      repeated = tag;
    }
  }

  void checkCombination(ManifestReader in) throws PackageParserException {
    if (repeated != null) {
      throw in.fail(
          INSTALL_PARSE_FAILED_BAD_MANIFEST,
          "Combination <attribution> tags are not valid",
          Reason.of("an attribution tag is declared or inherited from twice")
              .with("tag", repeated)
              .at(ATTRIBUTION_ELEMENT.levels()));
    }
  }
}
