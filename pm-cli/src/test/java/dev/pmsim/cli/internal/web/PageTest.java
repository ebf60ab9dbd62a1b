package dev.pmsim.cli.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.ApkSource;
import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.DeviceSettings;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.PackageVerifier;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.core.internal.os.DeviceLog;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.writer.ApkWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The page in a real browser. It leaves screenshots in target/screenshots. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageTest {
  private static final String NOTES = SampleApps.NOTES.packageName();
  private static final String TILES = "#launcher .label";

  private final Deque<AutoCloseable> open = new ArrayDeque<>();
  private @Nullable Browser started;
  private Browser page;
  private Path directory;

  @BeforeEach
  void startBrowser(@TempDir Path temporary) {
    directory = temporary;
    if (started == null) {
      started = Browser.start();
    }
    page = started;
    page.emulate(1280, 800, "light");
  }

  @AfterEach
  void stopDevice() throws Exception {
    if (started == null) {
      return;
    }
    List<String> console = page.console();
    page.leave();
    while (!open.isEmpty()) {
      open.pop().close();
    }
    assertThat(console).allMatch(line -> line.contains("Failed to load resource"));
  }

  @AfterAll
  void stopBrowser() {
    if (started != null) {
      started.close();
    }
  }

  @Test
  void aDroppedApkUpdatesAnAppAndThePanelsFollow() throws IOException {
    Device device = serve(28);
    for (SampleApps app :
        List.of(
            SampleApps.CLOCK,
            SampleApps.MAIL,
            SampleApps.MAPS,
            SampleApps.NOTES,
            SampleApps.WEATHER)) {
      device.install(file(app));
    }
    page.awaitText("#changes", "Installed com.example.weather");
    device.install(file(SampleApps.RADIO));
    page.awaitText("#changes", "libtuner.so");
    assertThat(page.texts(TILES))
        .containsExactly("Clock", "Mail", "Maps", "Notes", "Radio", "Weather");
    page.await(
        "the icons",
        () ->
            page.isTrue(
                "[...document.querySelectorAll('#launcher img')].filter(i => i.naturalWidth).length == 6"));
    shoot("launcher");

    page.drop(file(SampleApps.NOTES_2));
    page.press("ANONYMOUS_SOURCE", "Continue");
    assertThat(page.awaitScreen("CONFIRM_UPDATE")).contains("Notes", "com.example.notes · 2.0");
    page.press("CONFIRM_UPDATE", "Install");
    page.awaitScreen("INSTALLED");
    page.awaitText("#changes", "Updated com.example.notes");
    page.awaitText("#log", "Replacing package:com.example.notes");
    shoot("web");
    page.press("INSTALLED", "Open");

    page.awaitText("#toast", "com.example.notes/.MainActivity");
    assertThat(device.packageManager().getPackageInfo(NOTES).orElseThrow().versionCode())
        .isEqualTo(2);
    assertThat(device.files().list("/data/local/tmp")).isEmpty();
    assertThat(page.find("#changes").getText()).doesNotContain("web-upload");
  }

  @Test
  void theKeyboardAloneInstallsAndUninstalls() throws IOException {
    Device device = serve(22);
    shoot("empty");
    page.type(Keys.TAB, Keys.TAB);
    assertThat(page.focusedText()).isEqualTo("Install an APK…");

    // A headless browser has no file chooser, so the test stands in for it.
    page.run("file.onclick = (event) => { event.preventDefault(); window.chooserOpened = true; }");
    page.type(Keys.ENTER);
    assertThat(page.isTrue("window.chooserOpened")).isTrue();
    page.choose(file(SampleApps.WEATHER));
    for (String kind : List.of("SOURCE_BLOCKED", "SOURCE_SETTINGS", "CONFIRM_INSTALL")) {
      page.awaitScreen(kind);
      assertThat(page.focusedText()).isEqualTo("Cancel");
      shoot(kind);
      page.type(Keys.TAB, Keys.ENTER);
    }
    page.awaitScreen("INSTALLED");
    page.type(Keys.ESCAPE);
    page.awaitNoDialog();
    assertThat(page.focusedText()).isEqualTo("Install an APK…");

    page.awaitText(TILES, "Weather");
    page.find("#launcher button").sendKeys(Keys.ENTER);
    assertThat(page.awaitScreen("DETAILS")).contains("/data/app/com.example.weather-1", "INTERNET");
    shoot("DETAILS");
    page.type(Keys.ESCAPE);
    assertThat(page.focusedText()).isEqualTo("Weather");
    page.type(Keys.ENTER);
    for (String kind : List.of("DETAILS", "CONFIRM_UNINSTALL")) {
      page.awaitScreen(kind);
      page.type(Keys.TAB, Keys.ENTER);
    }
    page.press("UNINSTALLED", "OK");

    page.awaitText("#no-apps", "No apps");
    assertThat(device.packageManager().getPackageInfo("com.example.weather")).isEmpty();
  }

  @Test
  void failuresSayWhyInTheDarkAndInANarrowWindow() throws IOException {
    Device device = serve(22);
    InstallerApp.on(device).allowUnknownSource(true);
    device.install(file(SampleApps.NOTES));
    page.emulate(1280, 800, "dark");

    page.choose(file(SampleApps.NOTES_2_OTHER_KEY));
    assertThat(page.awaitScreen("CONFIRM_UPDATE"))
        .containsSubsequence("NEW", "take pictures", "ALL", "full network access");
    shoot("CONFIRM_UPDATE");
    page.press("CONFIRM_UPDATE", "Install");
    assertThat(page.awaitScreen("INSTALL_FAILED"))
        .contains("App not installed.", "INSTALL_FAILED_UPDATE_INCOMPATIBLE");
    shoot("INSTALL_FAILED");

    page.emulate(360, 700, "light");
    assertThat(page.isTrue("document.documentElement.scrollWidth <= innerWidth")).isTrue();
    assertThat(
            page.isTrue(
                "document.querySelector('dialog').getBoundingClientRect().right <= innerWidth"))
        .isTrue();
    shoot("narrow-dialog");
    page.press("INSTALL_FAILED", "Done");
    page.awaitNoDialog();
    shoot("narrow");

    page.choose(Files.writeString(directory.resolve("letter.apk"), "Dear device"));
    assertThat(page.awaitScreen("PARSE_ERROR"))
        .contains("problem parsing")
        .doesNotContain("web-upload");
    shoot("PARSE_ERROR");
    page.press("PARSE_ERROR", "OK");
    page.awaitNoDialog();

    page.choose(file(SampleApps.MAIL));
    page.awaitScreen("CONFIRM_INSTALL");
    device.faults().fillDisk();
    page.press("CONFIRM_INSTALL", "Install");
    assertThat(page.awaitScreen("OUT_OF_SPACE")).contains("Mail couldn't be installed");
  }

  @Test
  void progressShowsWhileAVerifierThinksAndCanBeLeft() throws IOException {
    Device device = serve(28);
    BlockingQueue<Integer> asked = new LinkedBlockingQueue<>();
    device.setVerifier(
        request -> {
          asked.add(request.verificationId());
          return PackageVerifier.Verdict.NO_ANSWER;
        });
    device.settings().put(DeviceSettings.VERIFIER_TIMEOUT, "3600000");
    page.choose(file(SampleApps.MAPS));
    page.press("ANONYMOUS_SOURCE", "Continue");
    page.press("CONFIRM_INSTALL", "Install");
    assertThat(page.awaitScreen("INSTALLING")).contains("Installing…");
    shoot("INSTALLING");

    page.type(Keys.ESCAPE);
    page.awaitNoDialog();
    device.awaitIdle();
    device
        .packageManager()
        .asUid(Uids.SYSTEM)
        .verifyPendingInstall(asked.remove(), PackageVerifier.Verdict.ALLOW);

    page.awaitText(TILES, "Maps");
    page.await(
        "the upload to be deleted",
        () ->
            device.files().snapshot().entries().stream()
                .noneMatch(file -> Uploads.isUpload(file.path())));
  }

  @Test
  void markupInAnApkStaysText() throws IOException {
    String name = "<script>document.title='run'</script><img src=x>";
    serve(28);

    page.choose(Files.write(directory.resolve("<b>.apk"), named(name)));
    page.press("ANONYMOUS_SOURCE", "Continue");
    assertThat(page.awaitScreen("CONFIRM_INSTALL")).contains(name);
    page.press("CONFIRM_INSTALL", "Install");
    page.press("INSTALLED", "Done");
    page.awaitNoDialog();
    page.click("#launcher button", name);

    assertThat(page.awaitScreen("DETAILS")).contains(name);
    assertThat(page.texts("#launcher .initial")).containsExactly("S");
    assertThat(page.all("body script, main img, dialog img")).isEmpty();
    shoot("markup");
  }

  @Test
  void whatCannotBeUploadedIsRefusedInThePage() throws IOException {
    serve(28);
    assertThat(page.find("#limit").getText()).endsWith("up to 512 MiB");
    Path huge = directory.resolve("huge.apk");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(WebServer.UPLOAD_LIMIT + 1);
    }

    page.choose(huge);
    assertThat(page.awaitScreen("ERROR")).contains("huge.apk is larger than the limit of 512 MiB");
    page.press("ERROR", "OK");
    page.drop(file(SampleApps.MAIL), file(SampleApps.MAPS));
    assertThat(page.awaitScreen("ERROR")).contains("One APK at a time");
  }

  @Test
  void anAppsSessionIsConfirmedAndAnotherUsersAppInstalled() throws IOException {
    Device device = serve(23);
    InstallerApp.on(device).allowUnknownSource(true);
    PackageManager pm = device.packageManager().asUid(Uids.SYSTEM);
    int guest = pm.getUserManager().createUser("Guest").orElseThrow().id();
    pm.install(ApkSource.of(file(SampleApps.MAPS)), InstallOptions.of().forUser(guest));
    device.install(file(SampleApps.MAIL));
    PackageInstaller sessions = pm.asPackage("com.example.mail").getPackageInstaller();
    int session = sessions.createSession(InstallOptions.of());
    sessions.write(session, "base.apk", new ByteArrayInputStream(SampleApps.NOTES.apk()), -1);
    sessions.commit(session, result -> {});

    page.awaitText("#sessions", "Mail wants to install an app");
    page.find("#others summary").click();
    shoot("session");
    page.click("#sessions button", "Review");
    page.press("CONFIRM_INSTALL", "Install");
    page.awaitText(TILES, "Notes");
    page.click("#others button", "Not installed for this user");
    page.press("DETAILS", "Install");
    page.press("CONFIRM_INSTALL", "Install");

    page.awaitText(TILES, "Maps");
    assertThat(page.all("#sessions button")).isEmpty();
  }

  @Test
  void theLogCanBeFilteredAndOutlastsARebootButNotTheServer() throws Exception {
    Device device = serve(28);
    device.reboot();
    DeviceLog log = ((SimulatedDevice) device).context().log();
    log.print('W', "Test", "<i>needle</i>");
    log.print('I', "Test", "hay");
    page.awaitText("#log", "hay");

    page.find("#log-filter").sendKeys("NEEDLE");
    assertThat(page.find("#log").getText()).contains("<i>needle</i>").doesNotContain("hay");

    open.pop().close();
    page.awaitText("#connection", "Disconnected");
  }

  private Device serve(int api) throws IOException {
    Device device = Device.inMemory(DeviceConfig.api(api).withSeed(1));
    open.push(device);
    WebServer server = WebServer.start(device, 0);
    open.push(server);
    page.open(server.url());
    return device;
  }

  private Path file(SampleApps app) throws IOException {
    return Files.write(directory.resolve(app + ".apk"), app.apk());
  }

  private static byte[] named(String label) {
    return ApkWriter.fromManifest(
            """
            <manifest xmlns:android="http://schemas.android.com/apk/res/android" package="a.b">
              <application android:label="@string/name" android:hasCode="false">
                <activity android:name=".Main">
                  <intent-filter>
                    <action android:name="android.intent.action.MAIN" />
                    <category android:name="android.intent.category.LAUNCHER" />
                  </intent-filter>
                </activity>
              </application>
            </manifest>""")
        .string("name", label)
        .toBytes();
  }

  private void shoot(String name) throws IOException {
    Path checkout = Path.of(System.getProperty("pmsim.checkout", ".."));
    page.screenshot(checkout.resolve("pm-cli/target/screenshots/" + name + ".png"));
  }
}
