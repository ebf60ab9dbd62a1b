package dev.pmsim.cli.internal.host;

import static dev.pmsim.cli.internal.host.TestApks.APP;
import static dev.pmsim.cli.internal.host.TestApks.abiSplit;
import static dev.pmsim.cli.internal.host.TestApks.app;
import static dev.pmsim.cli.internal.host.TestApks.split;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SplitArchiveTest {
  private final Map<String, byte[]> entries = new HashMap<>();
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path directory) {
    cli = new Cli(directory);
  }

  @ParameterizedTest
  @CsvSource({
    "'arm64-v8a,armeabi-v7a', arm64_v8a",
    "armeabi-v7a, armeabi_v7a",
    "'x86_64,x86', x86"
  })
  void theDeviceGetsItsOwnAbiDensityAndLanguage(String abis, String abi) throws IOException {
    entries.put("manifest.json", "{}".getBytes(UTF_8));
    entries.put(APP + ".apk", app(1).toBytes());
    for (String each : List.of("armeabi-v7a", "arm64-v8a", "x86")) {
      entries.put(each + ".apk", abiSplit(each).toBytes());
    }
    addSplits("config.mdpi config.xhdpi config.xxhdpi config.xxxhdpi config.en config.de");
    addSplits("maps maps.config.ldpi maps.config.hdpi maps.config.fr");
    cli.run("init --abi " + abis).ok();

    install("app.XAPK").ok();
    assertThat(installedSplits())
        .containsExactlyInAnyOrder(
            "config." + abi, "config.en", "config.xxhdpi", "maps", "maps.config.hdpi");
  }

  @Test
  void withNoSplitForItsAbiTheDeviceSaysSo() throws IOException {
    entries.put("base.apk", app(1).toBytes());
    entries.put("x86.apk", abiSplit("x86").toBytes());
    cli.init(28);
    assertThat(install("app.apks").out()).startsWith("Failure [INSTALL_FAILED_NO_MATCHING_ABIS");
  }

  @ParameterizedTest
  @CsvSource({"19, standalone", "21, first", "28, second"})
  void theTableOfContentsPicksTheVariantAndLeavesOutWhatIsOnDemand(int api, String expected)
      throws IOException {
    entries.put("standalones/standalone-x86_xxhdpi.apk", marked("wrong"));
    entries.put("standalones/standalone-armeabi_v7a_mdpi.apk", marked("wrong"));
    entries.put("standalones/standalone-armeabi_v7a_xxhdpi.apk", marked("standalone"));
    entries.put("splits/base-master.apk", marked("first"));
    entries.put("splits/base-master_2.apk", marked("second"));
    addSplits("later");
    entries.put(
        "toc.pb",
        concat(
            variant(1, module(1, "standalones/standalone-x86_xxhdpi.apk")),
            variant(1, module(1, "standalones/standalone-armeabi_v7a_mdpi.apk")),
            variant(1, module(1, "standalones/standalone-armeabi_v7a_xxhdpi.apk")),
            variant(21, module(1, "splits/base-master.apk"), module(2, "later.apk")),
            variant(23, module(1, "splits/base-master_2.apk"), module(2, "later.apk"))));
    cli.init(api);

    install("app.apks").ok();
    assertThat(cli.run("pm list permissions").ok()).contains("variant." + expected);
    assertThat(installedSplits()).isEmpty();
  }

  @Test
  void anEntrysNameLeadsNowhere() throws IOException {
    entries.put("../../escaped.apk", app(1).toBytes());
    entries.put("/tmp/..\\ \n;.apk", split("extra").toBytes());
    cli.init(23);
    install("app.apks").ok();
    assertThat(installedSplits()).containsExactly("extra");
    assertThat(cli.directory().toFile().list()).containsExactlyInAnyOrder("app.apks", "device");
  }

  @Test
  void anExpansionFileIsNotPassedOverInSilence() throws IOException {
    entries.put("app.apk", app(1).toBytes());
    entries.put("Android/obb/main.1.obb", new byte[1]);
    cli.init(28);
    assertThat(install("app.xapk").err()).contains("main.1.obb", "not copied");
  }

  @Test
  void aBadArchiveIsNamed() throws IOException {
    cli.init(28).write("page.apks", "<html></html>");
    assertThat(cli.run("install page.apks").err()).contains("page.apks: is not an archive of APKs");

    entries.put("readme.txt", new byte[1]);
    assertThat(install("app.apks").err()).contains("app.apks: holds no APK");
    entries.put("toc.pb", variant(21, module(1, "gone.apk")));
    assertThat(install("app.apks").err()).contains("toc.pb lists gone.apk, which is not there");
    entries.put("toc.pb", new byte[] {10, 100, 1});
    assertThat(install("app.apks").err()).contains("app.apks: its table of contents is cut short");
  }

  private Output install(String name) throws IOException {
    cli.write(name, TestApks.zip(entries));
    return cli.run("install " + name);
  }

  private void addSplits(String names) {
    for (String name : names.split(" ")) {
      entries.put(name + ".apk", split(name).toBytes());
    }
  }

  private List<String> installedSplits() throws IOException {
    try (Stream<Path> files = Files.walk(cli.file("device/data/app"))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith("split_"))
          .map(name -> name.replaceAll("^split_|\\.apk$", ""))
          .toList();
    }
  }

  private static byte[] marked(String variant) {
    return app(1, 10, 28, "<permission android:name='variant." + variant + "'/><application/>")
        .toBytes();
  }

  private static byte[] variant(int minSdk, byte[]... modules) {
    byte[] targeting = field(1, field(1, field(1, field(1, new byte[] {1 << 3, (byte) minSdk}))));
    return field(1, concat(targeting, concat(modules)));
  }

  private static byte[] module(int deliveryType, String path) {
    byte[] metadata = field(1, new byte[] {6 << 3, (byte) deliveryType});
    return field(2, concat(metadata, field(2, field(2, path.getBytes(UTF_8)))));
  }

  private static byte[] field(int number, byte[] content) {
    assertThat(content.length).as("a length that fits one byte").isLessThan(128);
    return concat(new byte[] {(byte) (number << 3 | 2), (byte) content.length}, content);
  }

  private static byte[] concat(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
