package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.parser.internal.res.AndroidAttribute.NAMESPACE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_MALFORMED;
import static dev.pmsim.platform.internal.Rule.LIGHT_PARSE_CHECKS_SDK;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.Reason;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads an {@link ApkLite}: the root and its direct children, by attribute name. */
final class LightParser {
  private final ManifestReader in;
  private final Attributes attributes;
  private final List<ApkLite.Verifier> verifiers = new ArrayList<>();
  private UsesSdk sdk = UsesSdk.of(null, null);
  private @Nullable String usesSplit;
  private boolean debuggable;
  private boolean testOnly;
  private boolean hasCode;
  private boolean multiArch;
  private boolean use32bitAbi;
  private boolean extractNativeLibs = true;

  LightParser(ManifestReader in) {
    this.in = in;
    this.attributes = in.attributes();
  }

  ApkLite parse() throws PackageParserException {
    ManifestNames names = ManifestNames.read(in);
    List<String> requiredSplitTypes = splitTypes("requiredSplitTypes");
    List<String> splitTypes = splitTypes("splitTypes");
    int versionCode = attributes.namedInteger(NAMESPACE, "versionCode", 0);
    int versionCodeMajor = attributes.namedInteger(NAMESPACE, "versionCodeMajor", 0);
    int revisionCode = attributes.namedInteger(NAMESPACE, "revisionCode", 0);
    int installLocation = attributes.namedInteger(NAMESPACE, "installLocation", -1);
    boolean coreApp = attributes.namedInteger("", "coreApp", 0) != 0;
    boolean isolatedSplits = bool("isolatedSplits", false);
    boolean isSplitRequired = bool("isSplitRequired", false);
    boolean isFeatureSplit = bool("isFeatureSplit", false);
    String configForSplit = attributes.named("", "configForSplit");
    for (int depth = in.depth(); in.nextChild(depth); in.skip()) {
      parseChild();
    }
    return new ApkLite(
        names.packageName(),
        names.splitName(),
        versionCode,
        versionCodeMajor,
        revisionCode,
        installLocation,
        sdk.min(),
        sdk.target(),
        coreApp,
        debuggable,
        testOnly,
        hasCode,
        multiArch,
        use32bitAbi,
        extractNativeLibs,
        isolatedSplits,
        isSplitRequired,
        isFeatureSplit,
        configForSplit,
        usesSplit,
        requiredSplitTypes,
        splitTypes,
        List.copyOf(verifiers));
  }

  private void parseChild() throws PackageParserException {
    switch (in.name()) {
      case "application" -> {
        debuggable = bool("debuggable", false);
        testOnly = bool("testOnly", false);
        hasCode = bool("hasCode", true);
        multiArch = bool("multiArch", false);
        use32bitAbi = bool("use32bitAbi", false);
        extractNativeLibs = bool("extractNativeLibs", true);
      }
      case "uses-sdk" -> parseUsesSdk();
      case "uses-split" -> parseUsesSplit();
      case "package-verifier" -> parseVerifier();
      default -> {}
    }
  }

  private void parseUsesSdk() throws PackageParserException {
    sdk =
        UsesSdk.of(
            UsesSdk.fromText(attributes.named(NAMESPACE, "minSdkVersion")),
            UsesSdk.fromText(attributes.named(NAMESPACE, "targetSdkVersion")));
    UsesSdk.Refusal refusal = in.has(LIGHT_PARSE_CHECKS_SDK) ? sdk.refusal(in) : null;
    if (refusal != null) {
      throw in.failPlainly(INSTALL_FAILED_OLDER_SDK, refusal.message(), refusal.reason());
    }
  }

  private void parseUsesSplit() throws PackageParserException {
    if (usesSplit == null && attributes.knows(Attr.ISOLATED_SPLITS)) {
      usesSplit = attributes.named(NAMESPACE, "name");
      if (usesSplit == null) {
        throw malformed("<uses-split> tag requires 'android:name' attribute");
      }
    }
  }

  private void parseVerifier() throws PackageParserException {
    String packageName = attributes.named(NAMESPACE, "name");
    String key = PublicKeys.normalize(attributes.named(NAMESPACE, "publicKey"));
    if (packageName != null && !packageName.isEmpty() && key != null) {
      verifiers.add(new ApkLite.Verifier(packageName, key));
    }
  }

  private List<String> splitTypes(String attribute) throws PackageParserException {
    String value = attributes.named(NAMESPACE, attribute);
    if (value == null || value.isEmpty()) {
      return List.of();
    }
    Set<String> types = new LinkedHashSet<>();
    for (String part : List.of(value.trim().split(","))) {
      String type = part.trim();
      String problem = type.isEmpty() ? "Invalid filename" : Names.problem(type);
      if (problem != null) {
        throw malformed("Invalid manifest split types: " + problem);
      }
      types.add(type);
    }
    return List.copyOf(types);
  }

  private boolean bool(String name, boolean fallback) throws PackageParserException {
    return attributes.namedInteger(NAMESPACE, name, fallback ? 1 : 0) != 0;
  }

  private PackageParserException malformed(String message) {
    return in.failPlainly(INSTALL_PARSE_FAILED_MANIFEST_MALFORMED, message, Reason.of(message));
  }
}
