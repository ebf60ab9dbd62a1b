package dev.pmsim.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ABORTED;
import static dev.pmsim.screens.Screens.FILES;
import static dev.pmsim.screens.Screens.NOTES;
import static dev.pmsim.screens.Screens.allow;
import static dev.pmsim.screens.Screens.fileManager;
import static dev.pmsim.screens.Screens.given;
import static dev.pmsim.screens.Screens.installed;
import static dev.pmsim.screens.Screens.notes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.screens.Button;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.core.screens.Screen.Kind;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** A session of an app that may not install silently. */
class SessionConfirmationTest {
  private final CompletableFuture<InstallResult> result = new CompletableFuture<>();

  @DeviceTest(api = {21, 28, 34})
  void confirmingInstallsAndTellsTheSessionsOwner(Device device) throws IOException {
    int session = commit(device, InstallOptions.of(), notes().withSplits("config.en"));

    InstallerFlow flow = allow(InstallerApp.on(device).confirmSession(session));

    assertThat(flow.screen().kind()).isEqualTo(Kind.CONFIRM_INSTALL);
    assertThat(flow.screen().title()).isEqualTo("Notes");
    assertThat(result).isNotDone();
    assertThat(flow.press(Button.INSTALL).kind()).isEqualTo(Kind.CLOSED);
    device.awaitIdle();
    assertThat(result).isCompletedWithValueMatching(InstallResult::succeeded);
    PackageInfo info = installed(device, NOTES).orElseThrow();
    assertThat(info.installerPackageName()).contains(FILES);
    assertThat(info.splitNames()).containsExactly("config.en");
  }

  @DeviceTest
  void theOwnerIsTheSourceAndLeavingAbortsTheSession(Device device) throws IOException {
    int session = commit(device, InstallOptions.of(), notes());

    try (InstallerFlow flow = InstallerApp.on(device).confirmSession(session)) {
      assertThat(flow.screen().kind()).isEqualTo(Kind.SOURCE_BLOCKED);
      assertThat(flow.screen().title()).isEqualTo("Files");
    }

    device.awaitIdle();
    assertThat(result)
        .isCompletedWithValueMatching(ended -> ended.code() == INSTALL_FAILED_ABORTED);
    assertThat(installed(device, NOTES)).isEmpty();
  }

  @DeviceTest
  void addingASplitIsAnUpdateOfTheInstalledApp(Device device) throws IOException {
    given(device, notes());
    int session = commit(device, InstallOptions.of().inheriting(NOTES), notes().split("config.fr"));

    InstallerFlow flow = allow(InstallerApp.on(device).confirmSession(session));

    assertThat(flow.screen().kind()).isEqualTo(Kind.CONFIRM_UPDATE);
    assertThat(flow.screen().title()).isEqualTo("Notes");
  }

  @DeviceTest
  void aSessionThatWaitsForNothingIsIgnored(Device device) throws IOException {
    PackageInstaller sessions = device.packageManager().getPackageInstaller();
    int open = sessions.createSession(InstallOptions.of());
    sessions.write(open, "base.apk", new ByteArrayInputStream(notes().toBytes()), -1);

    assertThat(InstallerApp.on(device).confirmSession(open).screen().kind()).isEqualTo(Kind.CLOSED);
    assertThat(InstallerApp.on(device).confirmSession(open + 1).screen().kind())
        .isEqualTo(Kind.CLOSED);
    assertThat(sessions.getAllSessions()).hasSize(1);
  }

  private int commit(Device device, InstallOptions options, Apk apk) throws IOException {
    given(device, fileManager());
    PackageInstaller sessions = device.packageManager().asPackage(FILES).getPackageInstaller();
    int session = sessions.createSession(options);
    int count = 0;
    for (Path file : apk.files()) {
      try (InputStream in = Files.newInputStream(file)) {
        sessions.write(session, "part" + count++, in, -1);
      }
    }
    sessions.commit(session, result::complete);
    device.awaitIdle();
    return session;
  }
}
