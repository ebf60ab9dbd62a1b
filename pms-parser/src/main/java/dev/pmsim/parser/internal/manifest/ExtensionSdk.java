package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.platform.internal.Rule.ATTRIBUTION_ELEMENT;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.Reason;
import java.util.List;

/** An {@code <extension-sdk>}: the least version of a level's SDK extension that an app needs. */
final class ExtensionSdk {
  /** The extension version that each level was first released with, from API 30 on. */
  private static final List<Integer> RELEASED_WITH = List.of(0, 1, 1, 3, 7, 13, 17);

  /** The extension of the ad services has this number instead of an API level. */
  private static final int AD_SERVICES = 1_000_000;

  private ExtensionSdk() {}

  static void check(ManifestReader in) throws PackageParserException {
    int sdk = in.attributes().integer(Attr.SDK_VERSION, -1);
    int needed = in.attributes().integer(Attr.MIN_EXTENSION_VERSION, -1);
    if (sdk < 0) {
      throw in.malformed("<extension-sdk> must specify an sdkVersion >= 0");
    } else if (needed < 0) {
      throw in.malformed("<extension-sdk> must specify minExtensionVersion >= 0");
    } else if (sdk < TargetSdk.R) {
      throw in.malformed("Specified sdkVersion " + sdk + " is not valid");
    }
    int api = in.options().platform().api();
    boolean present = (sdk == AD_SERVICES ? TargetSdk.TIRAMISU : sdk) <= api;
    int version = present ? RELEASED_WITH.get(api - TargetSdk.R) : 0;
    if (version < needed && in.options().checksMinSdk()) {
      throw in.fail(
          INSTALL_FAILED_OLDER_SDK,
          "Package requires "
              + sdk
              + " extension version "
              + needed
              + " which exceeds device version "
              + version,
          Reason.of("needs version " + needed + " of SDK extension " + sdk)
              .with("minExtensionVersion", needed)
              .with("device extension version", version)
              .at(ATTRIBUTION_ELEMENT.levels())
              .advise("A device that has had system module updates may have a newer one."));
    }
  }
}
