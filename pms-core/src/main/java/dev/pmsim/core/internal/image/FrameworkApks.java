package dev.pmsim.core.internal.image;

import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.ApiRange;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.ApkSignatureVerifier;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.signing.SigningDetails;
import dev.pmsim.signing.TestKey;
import dev.pmsim.writer.internal.ApkOutput;
import dev.pmsim.writer.internal.SigningPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Supplies framework-res.apk. The build runs {@link #main} and ships the stock one of every level,
 * so that a cold JVM signs nothing. Where that step was skipped, as in an IDE, the same bytes are
 * made when they are asked for.
 */
public final class FrameworkApks {
  private static final String CERTIFICATE = "prebuilt/platform.der";

  private FrameworkApks() {}

  /** Writes the prebuilt files into the class directory that the one argument names. */
  public static void main(String[] args) throws IOException {
    Path here = Path.of(args[0], FrameworkApks.class.getPackageName().split("\\."));
    Files.createDirectories(here.resolve("prebuilt"));
    Files.write(here.resolve(CERTIFICATE), TestKey.platform().signature().toByteArray());
    FrameworkManifest manifest = new FrameworkManifest();
    for (int api = ApiRange.ALL.first(); api <= ApiRange.ALL.last(); api++) {
      Platform platform = new Platform(api);
      Files.write(here.resolve(nameOf(platform)), make(manifest, platform));
    }
  }

  static byte[] stock(Platform platform) {
    byte[] prebuilt = Resources.find(nameOf(platform));
    return prebuilt != null ? prebuilt : make(new FrameworkManifest(), platform);
  }

  static byte[] make(FrameworkManifest manifest, Platform platform) {
    return manifest
        .writer(platform)
        .signedBy(TestKey.platform())
        .schemes(schemeOf(platform))
        .toBytes();
  }

  /** What the level would find in an APK from {@link #stock}. */
  static SigningDetails stockSigner(Platform platform) {
    byte[] prebuilt = Resources.find(CERTIFICATE);
    Signature signer = prebuilt != null ? Signature.of(prebuilt) : TestKey.platform().signature();
    return SigningDetails.of(List.of(signer), schemeOf(platform));
  }

  /**
   * Reads a user's framework-res.apk. One that the level could not take a signer from, such as
   * Debian's unsigned one, is signed with the platform key.
   */
  static byte[] adopt(Path apk, Platform platform) throws IOException {
    if (!Files.isRegularFile(apk)) {
      throw new IOException(apk + ": no such file");
    }
    try {
      String name = parser(platform).parsePackage(apk).packageName();
      if (!name.equals("android")) {
        throw new IOException(apk + " is package " + name + ", not the framework (android)");
      }
    } catch (PackageParserException e) {
      throw new IOException(apk + " is not a usable framework-res.apk: " + e.getMessage(), e);
    }
    try {
      ApkSignatureVerifier.forApi(platform.api()).collectOnly(apk, apk.toString());
      return Files.readAllBytes(apk);
    } catch (PackageParserException unsigned) {
      SigningPlan plan = new SigningPlan();
      plan.signers(TestKey.platform(), List.of());
      plan.schemes(List.of(schemeOf(platform)));
      return ApkOutput.signCopy(apk, plan);
    }
  }

  /** A framework taken from a later release serves an earlier device, so minSdk does not count. */
  static PackageParser parser(Platform platform) {
    return PackageParser.forApi(platform.api()).asSystemApp().ignoringMinSdk();
  }

  private static SignatureScheme schemeOf(Platform platform) {
    if (platform.has(Rule.SIGNATURE_SCHEME_V3)) {
      return SignatureScheme.V3;
    }
    return platform.has(Rule.SIGNATURE_SCHEME_V2) ? SignatureScheme.V2 : SignatureScheme.V1;
  }

  private static String nameOf(Platform platform) {
    return "prebuilt/framework-res-" + platform.api() + ".apk";
  }
}
