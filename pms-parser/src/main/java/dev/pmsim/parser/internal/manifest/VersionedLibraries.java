package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.VersionedLibrary;
import dev.pmsim.parser.internal.model.Values;
import dev.pmsim.platform.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The two kinds of library that are known by name, version and signer. */
enum VersionedLibraries {
  STATIC(Attr.VERSION, "static library", "static shared library", "static-shared libs"),
  SDK(Attr.VERSION_MAJOR, "SDK library", "SDK library", "SDKs");

  private final int versionAttribute;

  // What Android's messages call one.
  private final String whenUsed;
  private final String whenOffered;
  private final String plural;

  VersionedLibraries(int versionAttribute, String whenUsed, String whenOffered, String plural) {
    this.versionAttribute = versionAttribute;
    this.whenUsed = whenUsed;
    this.whenOffered = whenOffered;
    this.plural = plural;
  }

  VersionedLibrary parseOffer(
      ManifestReader in, PackageBuilder pkg, @Nullable VersionedLibrary earlier)
      throws PackageParserException {
    String name = in.attributes().literal(Attr.NAME);
    int version = in.attributes().integer(versionAttribute, -1);
    long major = this == STATIC ? in.attributes().integer(Attr.VERSION_MAJOR, 0) : 0;
    if (name == null || version < 0) {
      throw in.malformed(badDeclaration(in, name, version));
    } else if (pkg.sharedUserId != null) {
      String message = "sharedUserId not allowed in " + whenOffered;
      throw in.fail(INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID, message, Reason.of(message));
    } else if (earlier != null) {
      throw in.malformed("Multiple " + plural + " for package " + pkg.name);
    }
    in.endLeaf();
    return new Values.Library(name, major << 32 | version, List.of());
  }

  void parseUse(ManifestReader in, PackageBuilder pkg, Map<String, VersionedLibrary> used)
      throws PackageParserException {
    String name = in.attributes().literal(Attr.NAME);
    int version = in.attributes().integer(versionAttribute, -1);
    String digest = in.attributes().literal(Attr.CERT_DIGEST);
    if (name == null || version < 0 || digest == null) {
      throw in.malformed(badDeclaration(in, name, version) + " certDigest" + digest);
    } else if (used.containsKey(name)) {
      throw in.malformed("Depending on multiple versions of " + whenUsed + " " + name);
    }
    List<String> digests = new ArrayList<>(List.of(plainHex(digest)));
    boolean takesMore = this == SDK || pkg.targetSdk >= TargetSdk.O_MR1;
    for (int depth = in.depth(); in.nextChild(depth); in.skip()) {
      if (takesMore && in.name().equals("additional-certificate")) {
        digest = in.attributes().literal(Attr.CERT_DIGEST);
        if (digest == null || digest.isEmpty()) {
          throw in.malformed(
              "Bad additional-certificate declaration with empty certDigest:" + digest);
        }
        digests.add(plainHex(digest));
      }
    }
    used.put(name, new Values.Library(name, version, List.copyOf(digests)));
  }

  private static String badDeclaration(ManifestReader in, @Nullable String name, int version) {
    return "Bad " + in.name() + " declaration name: " + name + " version: " + version;
  }

  private static String plainHex(String digest) {
    return digest.replace(":", "").toLowerCase(Locale.ROOT);
  }
}
