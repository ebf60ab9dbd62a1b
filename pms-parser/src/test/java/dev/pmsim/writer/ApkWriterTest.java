package dev.pmsim.writer;

import static dev.pmsim.signing.SignatureScheme.V1;
import static dev.pmsim.signing.SignatureScheme.V3;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.pmsim.signing.ApkSignatureVerifier;
import dev.pmsim.signing.TestKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApkWriterTest {
  private static final String MANIFEST =
      """
      <manifest xmlns:android="http://schemas.android.com/apk/res/android"
          android:versionName="1.5" package="com.example.notes" android:versionCode="@integer/v">
        <uses-sdk android:minSdkVersion="10" android:targetSdkVersion="34"/>
        <permission android:protectionLevel="signature|privileged" android:name="a.b.READ"/>
        <application android:icon="@mipmap/icon" android:label="@string/name"
            android:debuggable="@bool/debug">
          <activity android:launchMode="singleTask" android:name=".Main" android:exported="true">
            <intent-filter>
              <action android:name="android.intent.action.MAIN"/>
              <category android:name="android.intent.category.LAUNCHER"/>
            </intent-filter>
          </activity>
        </application>
      </manifest>
      """;

  @TempDir Path dir;

  private static ApkWriter notes() {
    return ApkWriter.fromManifest(MANIFEST)
        .string("other", "x".repeat(40_000))
        .string("name", "Notes für 日本")
        .integer("v", 7)
        .bool("debug", true)
        .mipmap("icon", new byte[] {1, 2, 3})
        .classesDex()
        .nativeLibrary("x86", "libnotes.so", new byte[5], Compression.STORED)
        .entry("assets/é", new byte[3], Compression.STORED);
  }

  @Test
  void aapt2ReadsWhatWasMeant() throws Exception {
    Path apk = notes().writeTo(dir.resolve("a.apk"));
    assertThat(run("aapt2", "dump", "badging", apk))
        .contains(
            "package: name='com.example.notes'",
            "versionName='1.5'",
            "application: label='Notes für 日本' icon='res/mipmap/icon.png'",
            "launchable-activity: name='com.example.notes.Main'",
            "native-code: 'x86'");
    assertThat(run("aapt2", "dump", "resources", apk))
        .containsSubsequence("bool/debug", "() true", "integer/v", "() 7");
    assertThat(run("aapt2", "dump", "xmltree", "--file", "AndroidManifest.xml", apk))
        .containsSubsequence(
            "versionCode(0x0101021b)=@0x7f020000",
            "versionName(0x0101021c)",
            "A: package=",
            "E: permission (line=4)",
            "name(0x01010003)",
            "protectionLevel(0x01010009)=0x00000012",
            "launchMode(0x0101001d)=2");
  }

  @Test
  void aapt2ReadsAnApkWithoutResources() throws Exception {
    Path apk = ApkWriter.fromManifest("<manifest package='a.b'/>").writeTo(dir.resolve("a.apk"));
    assertThat(run("aapt2", "dump", "badging", apk)).contains("package: name='a.b'");
  }

  @Test
  void apksignerAcceptsEveryScheme() throws Exception {
    Path apk = notes().rotatedTo(TestKey.named("other")).writeTo(dir.resolve("a.apk"));
    assertThat(run("apksigner", "verify", "-v", "--print-certs", apk))
        .contains("(JAR signing): true", "v2): true", "v3): true")
        .contains(TestKey.named("other").signature().sha256());
  }

  @Test
  void zipalignFindsItAlignedSignedOrNot() throws Exception {
    for (ApkWriter writer : List.of(notes(), notes().unsigned())) {
      assertThat(run("zipalign", "-c", "-v", "-p", "4", writer.writeTo(dir.resolve("a.apk"))))
          .contains("libnotes.so (OK)", "resources.arsc (OK)");
    }
  }

  @Test
  void theSameCallsGiveTheSameBytesInMemoryAndOnDisk() throws IOException {
    byte[] content = "streamed".getBytes(UTF_8);
    Path file = Files.write(dir.resolve("content"), content);
    for (Compression compression : Compression.values()) {
      assertThat(notes().entry("big", file, compression).writeTo(dir.resolve("a.apk")))
          .hasBinaryContent(notes().entry("big", content, compression).toBytes());
    }
  }

  @Test
  void itSignsWhatNoDeviceWouldParse() throws Exception {
    Path apk =
        ApkWriter.fromManifest("<nonsense/>")
            .entry("AndroidManifest.xml", new byte[3])
            .writeTo(dir.resolve("a.apk"));
    assertThat(ApkSignatureVerifier.forApi(28).verify(apk).scheme()).isEqualTo(V3);
  }

  @Test
  void aKeyOfYourOwn() throws Exception {
    Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    Path file = dir.resolve("keys.p12");
    run(
        keytool,
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=Me",
        "-alias",
        "me",
        "-storepass",
        "secret",
        "-keystore",
        file);
    KeyStore keys = KeyStore.getInstance(file.toFile(), "secret".toCharArray());
    TestKey mine =
        TestKey.of(
            (PrivateKey) keys.getKey("me", "secret".toCharArray()),
            (X509Certificate) keys.getCertificate("me"));
    Path apk = notes().signedBy(mine).writeTo(dir.resolve("a.apk"));
    for (int api : List.of(21, 34)) {
      assertThat(ApkSignatureVerifier.forApi(api).verify(apk).signatures())
          .containsExactly(mine.signature());
    }
  }

  @Test
  void mistakesAreNamedWithTheirLine() {
    assertThatIllegalArgumentException()
        .isThrownBy(ApkWriter.fromManifest(MANIFEST)::toBytes)
        .withMessage("AndroidManifest.xml line 2: resource @integer/v is not defined");
    assertThatIllegalArgumentException()
        .isThrownBy(ApkWriter.fromManifest(MANIFEST.replace("versionName", "nome"))::toBytes)
        .withMessageContaining("line 2: android:nome");
    for (String notXml : List.of("", "<manifest>", "<a/><b/>")) {
      assertThatIllegalArgumentException()
          .isThrownBy(ApkWriter.fromManifest(notXml)::toBytes)
          .withMessageStartingWith("AndroidManifest.xml is not XML");
    }
  }

  @Test
  void keysAndSchemesMustFit() {
    TestKey other = TestKey.named("other");
    assertThatIllegalStateException().isThrownBy(notes().rotatedTo(other).schemes(V1)::toBytes);
    assertThatIllegalStateException()
        .isThrownBy(notes().signedBy(other, TestKey.platform()).schemes(V3)::toBytes);
  }

  @Test
  void aFailureLeavesTheFileAndNoLitter() throws IOException {
    Path apk = Files.writeString(dir.resolve("a.apk"), "before");
    ApkWriter writer = notes().entry("gone", dir.resolve("gone"), Compression.STORED);
    assertThatIOException().isThrownBy(() -> writer.writeTo(apk)).withMessageContaining("gone");
    assertThat(apk).hasContent("before");
    assertThat(dir.toFile().list()).containsExactly("a.apk");
  }

  private static String run(Object... command) throws IOException, InterruptedException {
    Process process;
    try {
      List<String> words = Arrays.stream(command).map(String::valueOf).toList();
      process = new ProcessBuilder(words).redirectErrorStream(true).start();
    } catch (IOException absent) {
      if ("1".equals(System.getenv("PMSIM_REQUIRE_TOOLS"))) {
        throw absent;
      }
      return abort(command[0] + " is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
