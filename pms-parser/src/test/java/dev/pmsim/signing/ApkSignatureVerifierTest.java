package dev.pmsim.signing;

import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_CERTIFICATE_ENCODING;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static dev.pmsim.signing.Apks.ASSET;
import static dev.pmsim.signing.Apks.MAIN;
import static dev.pmsim.signing.Apks.OTHER;
import static dev.pmsim.signing.Apks.THIRD;
import static dev.pmsim.signing.Apks.radio;
import static dev.pmsim.signing.Apks.rezipped;
import static dev.pmsim.signing.Apks.tampered;
import static dev.pmsim.signing.SignatureScheme.V1;
import static dev.pmsim.signing.SignatureScheme.V2;
import static dev.pmsim.signing.SignatureScheme.V3;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApkSignatureVerifierTest {
  private static final int STRICT = Rule.STRICT_JAR_FILE.levels().first();
  private static final int WITH_V2 = Rule.SIGNATURE_SCHEME_V2.levels().first();
  private static final int WITH_V3 = Rule.SIGNATURE_SCHEME_V3.levels().first();
  private static final int WITH_V31 = Rule.SIGNATURE_SCHEME_V3_1.levels().first();

  @TempDir Path dir;

  @Test
  void theStrongestSchemeOfTheLevelDecidesAndMinSdkDoesNot() throws Exception {
    byte[] apk = radio().toBytes();
    for (int api = 10; api <= 36; api++) {
      SignatureScheme expected = api >= WITH_V3 ? V3 : api >= WITH_V2 ? V2 : V1;
      assertThat(verify(apk, api))
          .isEqualTo(SigningDetails.of(List.of(MAIN.signature()), expected));
    }
  }

  @Test
  void anApkLargeEnoughToBeHashedOnSeveralThreadsIsCheckedWhole() throws Exception {
    byte[] apk =
        radio().entry("assets/large", new byte[70 << 20], Compression.STORED).schemes(V2).toBytes();
    assertThat(verify(apk, WITH_V2).scheme()).isEqualTo(V2);

    apk[69 << 20] ^= 1;
    assertThat(refusal(apk, WITH_V2, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageContaining("did not verify");
  }

  @Test
  void aHighTargetWithOnlyV1IsLeftToThePackageManager() throws Exception {
    assertThat(verify(radio().schemes(V1).toBytes(), 34).scheme()).isEqualTo(V1);
  }

  @Test
  void unsigned() throws Exception {
    byte[] apk = radio().unsigned().toBytes();
    assertThat(refusal(apk, STRICT - 1, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessage("Package a.apk has no certificates at entry AndroidManifest.xml; ignoring!");
    assertThat(refusal(apk, STRICT, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessage(
            "Failed to collect certificates from a.apk: Attempt to get length of null array");
  }

  @Test
  void aSchemeThatTheLevelLacksCountsAsUnsigned() throws Exception {
    byte[] v2 = radio().schemes(V2).toBytes();
    assertThat(refusal(v2, WITH_V2 - 1, INSTALL_PARSE_FAILED_NO_CERTIFICATES).reason().levels())
        .hasToString("10-23");
    assertThat(verify(v2, WITH_V2).scheme()).isEqualTo(V2);

    byte[] v3 = radio().schemes(V3).toBytes();
    refusal(v3, WITH_V3 - 1, INSTALL_PARSE_FAILED_NO_CERTIFICATES);
    assertThat(verify(v3, WITH_V3).scheme()).isEqualTo(V3);
  }

  @Test
  void aChangedEntry() throws Exception {
    byte[] apk = tampered(radio().toBytes());
    assertThat(refusal(apk, STRICT - 1, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageContaining("no certificates at entry " + ASSET);
    assertThat(refusal(apk, STRICT, INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION))
        .hasMessageStartingWith("Failed reading " + ASSET + " in java.util.jar.StrictJarFile@")
        .hasMessageEndingWith("MANIFEST.MF has invalid digest for " + ASSET + " in " + ASSET);
    assertThat(refusal(apk, WITH_V2, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessage(
            "Failed to collect certificates from a.apk using APK Signature Scheme v2: "
                + "SHA-256 digest of contents did not verify");
    assertThat(refusal(apk, WITH_V3, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageContaining("Scheme v3: SHA-256 digest of contents did not verify");
  }

  @Test
  void anAddedEntryIsUnsignedUnlessItIsInMetaInf() throws Exception {
    byte[] apk = radio().schemes(V1).toBytes();
    byte[] added = rezipped(apk, entries -> entries.put("extra", new byte[1]));
    assertThat(refusal(added, 28, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessage("Package a.apk has no certificates at entry extra");
    byte[] channel = rezipped(apk, entries -> entries.put("META-INF/channel", new byte[1]));
    assertThat(verify(channel, 28).signatures()).containsExactly(MAIN.signature());
  }

  @Test
  void aRemovedEntry() throws Exception {
    int first = Rule.SIGNED_ENTRIES_MUST_EXIST.levels().first();
    byte[] apk = rezipped(radio().schemes(V1).toBytes(), entries -> entries.remove(ASSET));
    assertThat(verify(apk, first - 1).signatures()).containsExactly(MAIN.signature());
    assertThat(refusal(apk, first, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageEndingWith("a.apk: a.apk: File " + ASSET + " in manifest does not exist");
    assertThat(refusal(apk, WITH_V3, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageEndingWith("from a.apk: File " + ASSET + " in manifest does not exist");
  }

  @Test
  void entriesWithDifferentSigners() throws Exception {
    // The other key signed before the last entry was added; the main key, after.
    Map<String, byte[]> earlier = Apks.entries(radio().signedBy(OTHER).schemes(V1).toBytes());
    byte[] apk =
        rezipped(
            radio().entry("late", new byte[1]).schemes(V1).toBytes(),
            entries -> {
              entries.put("META-INF/OLD.SF", earlier.get("META-INF/CERT.SF"));
              entries.put("META-INF/OLD.RSA", earlier.get("META-INF/CERT.RSA"));
            });
    for (int api : List.of(10, 28)) {
      assertThat(refusal(apk, api, INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES))
          .hasMessageStartingWith("Package a.apk has mismatched certificates at entry late");
    }
  }

  @Test
  void aBrokenSignatureFileOrBlock() throws Exception {
    byte[] apk = radio().schemes(V1).toBytes();
    for (String file : List.of("META-INF/CERT.SF", "META-INF/CERT.RSA")) {
      byte[] broken = rezipped(apk, entries -> entries.put(file, "broken".getBytes(UTF_8)));
      assertThat(refusal(broken, 28, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
          .hasMessageEndingWith("a.apk failed verification of META-INF/CERT.SF");
    }
  }

  @Test
  void strippedSignaturesShowWhereTheirSchemeIsKnown() throws Exception {
    byte[] noV2 = rezipped(radio().toBytes(), entries -> {});
    assertThat(verify(noV2, WITH_V2 - 1).scheme()).isEqualTo(V1);
    assertThat(refusal(noV2, WITH_V2, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageEndingWith(
            "META-INF/CERT.SF indicates a.apk is signed using APK Signature Scheme v2, "
                + "but no such signature was found. Signature stripped?");

    byte[] noV3 = Apks.withoutBlock(radio().toBytes(), Apks.V3_BLOCK);
    assertThat(verify(noV3, WITH_V3 - 1).scheme()).isEqualTo(V2);
    assertThat(refusal(noV3, WITH_V3, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageContaining("Scheme v3, but none was found");
  }

  @Test
  void severalSigners() throws Exception {
    byte[] apk = radio().signedBy(MAIN, OTHER).toBytes();
    for (int api : List.of(10, 23, 34)) {
      assertThat(verify(apk, api).signatures())
          .containsExactlyInAnyOrder(MAIN.signature(), OTHER.signature());
    }
  }

  @Test
  void rotation() throws Exception {
    byte[] apk = radio().rotatedTo(OTHER, Set.of(Capability.ROLLBACK)).rotatedTo(THIRD).toBytes();
    assertThat(verify(apk, WITH_V3 - 1))
        .isEqualTo(SigningDetails.of(List.of(MAIN.signature()), V2));
    SigningDetails rotated = verify(apk, WITH_V3);
    assertThat(rotated.signatures()).containsExactly(THIRD.signature());
    assertThat(rotated.lineage())
        .containsExactly(
            new PastSigner(MAIN.signature(), 8),
            new PastSigner(OTHER.signature(), 23),
            new PastSigner(THIRD.signature(), 23));
  }

  @Test
  void rotationInAV31Block() throws Exception {
    byte[] apk = radio().rotatedTo(OTHER).rotationFromApi(WITH_V31).toBytes();
    assertThat(verify(apk, WITH_V31 - 1).signatures()).containsExactly(MAIN.signature());
    assertThat(verify(apk, WITH_V31).signatures()).containsExactly(OTHER.signature());
    assertThat(refusal(tampered(apk), WITH_V31, INSTALL_PARSE_FAILED_NO_CERTIFICATES))
        .hasMessageEndingWith("digest of contents did not verify");

    byte[] stripped = Apks.withoutBlock(apk, Apks.V31_BLOCK);
    assertThat(verify(stripped, WITH_V31 - 1).signatures()).containsExactly(MAIN.signature());
    refusal(stripped, WITH_V31, INSTALL_PARSE_FAILED_NO_CERTIFICATES);

    byte[] later = radio().rotatedTo(OTHER).rotationFromApi(35).toBytes();
    assertThat(verify(later, 34).signatures()).containsExactly(MAIN.signature());
    assertThat(verify(later, 35).signatures()).containsExactly(OTHER.signature());
  }

  @Test
  void aSystemApkIsTrustedExceptWhereV2IsAlwaysVerified() throws Exception {
    int trustedAgain = Rule.SYSTEM_APK_BLOCK_UNVERIFIED.levels().first();
    byte[] apk = tampered(radio().toBytes());
    for (int api : List.of(10, WITH_V2 - 1, trustedAgain)) {
      assertThat(collect(apk, api).signatures()).containsExactly(MAIN.signature());
    }
    assertThrows(PackageParserException.class, () -> collect(apk, trustedAgain - 1));
    assertThat(collect(rezipped(radio().toBytes(), entries -> {}), 28).scheme()).isEqualTo(V1);
  }

  @Test
  void aSystemApkStillNeedsASignedManifest() throws Exception {
    byte[] changed =
        rezipped(radio().toBytes(), entries -> entries.put("AndroidManifest.xml", new byte[8]));
    assertThat(assertThrows(PackageParserException.class, () -> collect(changed, 23)).code())
        .isEqualTo(INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION);
    assertThrows(PackageParserException.class, () -> collect(radio().unsigned().toBytes(), 23));
  }

  @Test
  void whatIsNotAZip() throws Exception {
    refusal(new byte[0], STRICT - 1, INSTALL_PARSE_FAILED_CERTIFICATE_ENCODING);
    refusal(new byte[100], STRICT, INSTALL_PARSE_FAILED_NO_CERTIFICATES);
    Path missing = dir.resolve("missing.apk");
    assertThat(
            assertThrows(
                PackageParserException.class,
                () -> ApkSignatureVerifier.forApi(28).verify(missing)))
        .hasMessageContaining("missing.apk");
  }

  @Test
  void noDamagedByteEscapesAsAnotherExceptionOrAnotherSigner() throws Exception {
    byte[] apk = radio().toBytes();
    for (int i = 0; i < apk.length; i += 23) {
      byte[] damaged = apk.clone();
      damaged[i] ^= (byte) 0xff;
      try {
        assertThat(verify(damaged, 28).signatures()).containsExactly(MAIN.signature());
      } catch (PackageParserException refused) {
        assertThat(refused.reason().summary()).isNotEmpty();
      }
    }
  }

  private SigningDetails verify(byte[] apk, int api) throws IOException, PackageParserException {
    return ApkSignatureVerifier.forApi(api).verify(Files.write(dir.resolve("x"), apk), "a.apk");
  }

  private SigningDetails collect(byte[] apk, int api) throws IOException, PackageParserException {
    return ApkSignatureVerifier.forApi(api)
        .collectOnly(Files.write(dir.resolve("x"), apk), "a.apk");
  }

  private PackageParserException refusal(byte[] apk, int api, InstallCode code) {
    var refusal = assertThrows(PackageParserException.class, () -> verify(apk, api));
    assertThat(refusal.code()).as(refusal.getMessage()).isEqualTo(code);
    return refusal;
  }
}
