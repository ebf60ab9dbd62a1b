package dev.pmsim.signing;

import static dev.pmsim.signing.Apks.OTHER;
import static dev.pmsim.signing.Apks.radio;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignatureCacheTest {
  @TempDir Path dir;

  @Test
  void allLevelsTakeSixVerifications() throws IOException {
    SignatureCache cache = new SignatureCache();
    Path apk = radio().writeTo(dir.resolve("a.apk"));
    for (int api = 10; api <= 36; api++) {
      assertThat(outcome(apk, api, cache)).isInstanceOf(SigningDetails.class);
    }
    assertThat(cache.misses()).isEqualTo(6);
  }

  @Test
  void noVerdictDiffersFromTheUncachedOne() throws IOException {
    for (byte[] bytes :
        List.of(
            radio().schemes(SignatureScheme.V2).toBytes(),
            radio().rotatedTo(OTHER).rotationFromApi(35).toBytes(),
            Apks.rezipped(radio().toBytes(), entries -> entries.remove(Apks.ASSET)),
            Apks.tampered(radio().toBytes()))) {
      SignatureCache cache = new SignatureCache();
      Path apk = Files.write(dir.resolve("a.apk"), bytes);
      for (int api = 10; api <= 36; api++) {
        assertThat(outcome(apk, api, cache))
            .isEqualTo(outcome(apk, ApkSignatureVerifier.forApi(api)));
      }
    }
  }

  @Test
  void aChangeOfOneByteIsSeenWhateverTheSizeAndTime() throws IOException {
    SignatureCache cache = new SignatureCache();
    Path apk = radio().writeTo(dir.resolve("a.apk"));
    FileTime time = Files.getLastModifiedTime(apk);
    assertThat(outcome(apk, 28, cache)).isInstanceOf(SigningDetails.class);
    Files.setLastModifiedTime(Files.write(apk, Apks.tampered(Files.readAllBytes(apk))), time);
    assertThat(outcome(apk, 28, cache)).asString().contains("did not verify");
  }

  @Test
  void aChangeFarFromBothEndsIsSeen() throws IOException {
    SignatureCache cache = new SignatureCache();
    byte[] bytes = radio().entry("big", new byte[200_000], Compression.STORED).toBytes();
    Path sound = Files.write(dir.resolve("a.apk"), bytes);
    bytes[150_000] = 1;
    Path changed = Files.write(dir.resolve("b.apk"), bytes);
    for (int round = 0; round < 2; round++) {
      assertThat(outcome(sound, 28, cache)).isInstanceOf(SigningDetails.class);
      assertThat(outcome(changed, 28, cache)).asString().contains("did not verify");
    }
  }

  @Test
  void aCachedRefusalNamesTheFileThatWasAskedAbout() throws IOException {
    SignatureCache cache = new SignatureCache();
    outcome(radio().unsigned().writeTo(dir.resolve("a.apk")), 28, cache);
    Object second = outcome(radio().unsigned().writeTo(dir.resolve("b.apk")), 28, cache);
    assertThat(second).asString().contains("b.apk");
    assertThat(cache.misses()).isEqualTo(1);
  }

  @Test
  void theLeastRecentlyUsedGoesAndABigFileNeverEnters() throws IOException {
    Path a = radio().entry("a", new byte[1]).writeTo(dir.resolve("a.apk"));
    Path b = radio().entry("b", new byte[1]).writeTo(dir.resolve("b.apk"));
    Path c = radio().entry("c", new byte[1]).writeTo(dir.resolve("c.apk"));
    SignatureCache roomForTwo = new SignatureCache(Files.size(a) * 3);
    List.of(a, b, a, c, a).forEach(apk -> outcome(apk, 28, roomForTwo));
    assertThat(roomForTwo.misses()).isEqualTo(3);
    outcome(b, 28, roomForTwo);
    assertThat(roomForTwo.misses()).isEqualTo(4);

    SignatureCache tiny = new SignatureCache(100);
    assertThat(outcome(a, 28, tiny)).isInstanceOf(SigningDetails.class);
    assertThat(tiny.misses()).isZero();
  }

  @Test
  void threadsThatAskAtOnceShareOneVerification() throws IOException {
    SignatureCache cache = new SignatureCache();
    Path apk = radio().writeTo(dir.resolve("a.apk"));
    assertThat(IntStream.range(0, 32).parallel().mapToObj(i -> outcome(apk, 28, cache)).toList())
        .hasOnlyElementsOfType(SigningDetails.class);
    assertThat(cache.misses()).isEqualTo(1);
  }

  private static Object outcome(Path apk, int api, SignatureCache cache) {
    return outcome(apk, ApkSignatureVerifier.forApi(api).withCache(cache));
  }

  private static Object outcome(Path apk, ApkSignatureVerifier verifier) {
    try {
      return verifier.verify(apk);
    } catch (PackageParserException e) {
      return e.code() + ": " + e.getMessage();
    }
  }
}
