package dev.pmsim.core.internal.image;

import static dev.pmsim.core.internal.image.StockImage.FRAMEWORK_RES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.Permission;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.ApkSignatureVerifier;
import dev.pmsim.signing.TestKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StockImageTest {
  @AutoClose final FileStore store = FileStores.inMemory(InstantSource.system());

  static IntStream levels() {
    return IntStream.rangeClosed(10, 36);
  }

  @ParameterizedTest
  @MethodSource("levels")
  void everyLevelHasASoundImage(int api) throws Exception {
    StockImage image = write(api);
    StockImage.Framework framework = image.frameworkOf(store);
    assertThat(SystemProperties.read(store).platform().api()).isEqualTo(api);
    assertThat(framework.signing())
        .isEqualTo(ApkSignatureVerifier.forApi(api).verify(store.contentOf(FRAMEWORK_RES)));
    assertThat(framework.signing().signatures()).containsExactly(TestKey.platform().signature());
    assertThat(framework.parsed().sharedUserId()).isEqualTo("android.uid.system");
    assertThat(framework.parsed().protectedBroadcasts())
        .contains("android.intent.action.PACKAGE_ADDED");

    SystemConfig config = image.configOf(store, warning -> fail(warning));
    assertThat(framework.parsed().permissions().stream().map(Permission::name))
        .containsAll(config.gidsByPermission().keySet())
        .containsAll(config.permissionsAssignedTo(AndroidIds.SHELL));
    assertThat(config.gidsOf("android.permission.INTERNET")).containsExactly(3003);
    assertThat(config.libraries().values())
        .isNotEmpty()
        .allMatch(library -> store.isFile(library.file()));
  }

  @ParameterizedTest
  @CsvSource({
    "22, INTERNET, 0x1, full network access",
    "23, INTERNET, 0x0, full network access",
    "10, INSTALL_PACKAGES, 0x3, directly install applications",
    "28, CAMERA, 0x1001, take pictures and videos"
  })
  void permissionsAreThoseOfTheLevel(int api, String name, int level, String label)
      throws Exception {
    ParsedPackage android = write(api).frameworkOf(store).parsed();
    assertThat(android.permissions())
        .filteredOn(permission -> permission.name().equals("android.permission." + name))
        .singleElement()
        .returns(level, Permission::protectionLevel)
        .returns(label, Permission::label);
  }

  @Test
  void aPrebuiltFrameworkIsWhatWouldBeMadeNow() {
    Platform platform = new Platform(28);
    byte[] prebuilt = Resources.find("prebuilt/framework-res-28.apk");
    assumeTrue(prebuilt != null, "only the Maven build makes the prebuilt frameworks");
    assertThat(prebuilt).isEqualTo(FrameworkApks.make(new FrameworkManifest(), platform));
  }

  @Test
  void sharedWorkServesOnlyUnchangedFiles() throws Exception {
    StockImage image = write(34);
    SystemConfig stock = image.configOf(store, warning -> {});
    assertThat(image.configOf(store, warning -> {})).isSameAs(stock);
    assertThat(image.frameworkOf(store)).isSameAs(image.frameworkOf(store));

    store.delete("/system/framework/javax.obex.jar");
    assertThat(image.configOf(store, warning -> {}).libraries()).doesNotContainKey("javax.obex");
    image.writeTo(store);
    store.write("/system/etc/permissions/x.xml", "<config><feature name='x'/></config>");
    assertThat(image.configOf(store, warning -> {}).features()).containsKey("x");
    store.write(FRAMEWORK_RES, new byte[store.readBytes(FRAMEWORK_RES).length]);
    assertThat(image.frameworkOf(store)).isNull();
  }

  @Test
  void abisAreThoseThatTheLevelCanHave() throws IOException {
    int first = Rule.ABI_LIST.levels().first();
    write(first - 1);
    assertThat(SystemProperties.read(store).abis()).containsExactly("armeabi-v7a", "armeabi");
    write(first);
    assertThat(SystemProperties.read(store).abis()).startsWith("arm64-v8a").hasSize(3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StockImage.of(new Platform(first - 1), List.of("x86_64"), false, null));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StockImage.of(new Platform(first), List.of("x86\nro.x=1"), false, null))
        .withMessageContaining("is not an ABI");
  }

  @Test
  void anAppIsNoFramework(@TempDir Path dir) throws IOException {
    Path app = Files.write(dir.resolve("notes.apk"), SampleApps.NOTES.apk());
    Path junk = Files.write(dir.resolve("junk.apk"), new byte[9]);
    for (Path apk : List.of(app, junk, dir.resolve("missing.apk"))) {
      assertThatIOException()
          .isThrownBy(() -> StockImage.of(new Platform(28), List.of(), false, apk))
          .withMessageStartingWith(apk.toString());
    }
  }

  @Test
  void aSignedFrameworkKeepsItsSigner(@TempDir Path dir) throws Exception {
    Platform platform = new Platform(23);
    TestKey vendor = TestKey.named("vendor");
    Path apk = new FrameworkManifest().writer(platform).signedBy(vendor).writeTo(dir.resolve("f"));
    StockImage image = StockImage.of(platform, List.of(), false, apk);
    image.writeTo(store);
    assertThat(image.frameworkOf(store).signing().signatures()).containsExactly(vendor.signature());
  }

  @Test
  void debiansUnsignedFrameworkGetsThePlatformKey() throws Exception {
    Path apk = Path.of("/usr/share/android-framework-res/framework-res.apk");
    assumeTrue(
        Files.exists(apk) || "1".equals(System.getenv("PMSIM_REQUIRE_TOOLS")),
        "android-framework-res is not installed");
    StockImage image = StockImage.of(new Platform(28), List.of(), false, apk);
    image.writeTo(store);
    StockImage.Framework framework = image.frameworkOf(store);
    assertThat(framework.signing().signatures()).containsExactly(TestKey.platform().signature());
    assertThat(framework.parsed().permissions()).hasSizeGreaterThan(400);
  }

  @Test
  void initRcRepairsAndOtherwiseChangesNothing() throws IOException {
    List<String> warnings = new ArrayList<>();
    InitRc.run(store, new Platform(28), warnings::add);
    assertThat(store.stat("/data/local/tmp").ownership()).hasToString("shell:shell 0771");
    assertThat(store.realPath("/data/user/0")).isEqualTo("/data/data");
    assertThat(store.isDirectory("/sdcard")).isTrue();

    store.chmod("/data/app", 0777);
    store.deleteTree("/data/app-lib");
    store.write("/data/app-lib", "in the way");
    InitRc.run(store, new Platform(28), warnings::add);
    assertThat(store.stat("/data/app").ownership()).hasToString("system:system 0771");
    assertThat(store.readText("/data/app-lib")).isEqualTo("in the way");
    assertThat(warnings).singleElement().asString().contains("/data/app-lib");
  }

  @ParameterizedTest
  @MethodSource("levels")
  void initRcMakesTheDirectoriesThatTheLevelScans(int api) {
    Platform platform = new Platform(api);
    InitRc.run(store, platform, warning -> fail(warning));
    assertThat(store.exists("/data/app-private")).isEqualTo(platform.has(Rule.APP_PRIVATE_DIR));
    assertThat(store.exists("/data/app-ephemeral")).isEqualTo(platform.has(Rule.APP_EPHEMERAL_DIR));
  }

  private StockImage write(int api) throws IOException {
    StockImage image = StockImage.of(new Platform(api), List.of(), false, null);
    image.writeTo(store);
    return image;
  }
}
