package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.internal.Rule.INSTALLER_PACKAGE_URI;
import static dev.pmsim.platform.internal.Rule.INSTALLER_REFUSES_FILE_URI;
import static dev.pmsim.platform.internal.Rule.INSTALLER_TAKES_REQUESTS;
import static dev.pmsim.platform.internal.Rule.INSTALLER_USES_SESSION;

import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.Device;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.screens.InstallerApp;
import dev.pmsim.core.screens.InstallerFlow;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The installer's front door: decides from a request what is to be installed or uninstalled. */
public final class InstallStart implements InstallerApp {
  private final SimulatedDevice device;
  private final int userId;
  private final @Nullable String caller;

  public InstallStart(Device device) {
    this((SimulatedDevice) device, 0, null);
  }

  private InstallStart(SimulatedDevice device, int userId, @Nullable String caller) {
    this.device = device;
    this.userId = userId;
    this.caller = caller;
  }

  @Override
  public InstallerApp forUser(int id) {
    if (!device.state().userIds().contains(id)) {
      throw new IllegalArgumentException("The device has no user " + id);
    }
    InstallStart other = new InstallStart(device, id, null);
    return caller == null ? other : other.calledBy(caller);
  }

  @Override
  public InstallerApp calledBy(String packageName) {
    if (launch(Intent.empty()).pm().getPackageInfo(packageName).isEmpty()) {
      throw new IllegalArgumentException("User " + userId + " has no package " + packageName);
    }
    return new InstallStart(device, userId, packageName);
  }

  @Override
  public InstallerFlow open(Path apk) {
    return open(new ApkInput(apk, apk.toString()));
  }

  /** Taps a file that messages should call by another name than its own. */
  public InstallerFlow open(ApkInput apk) {
    Launch launch = launch(Intent.of(Intent.ACTION_VIEW).withType(APK_TYPE));
    return new Flow(ask(launch, () -> Candidate.fromFile(launch, apk, null)));
  }

  @Override
  public InstallerFlow start(Intent intent) {
    return new Flow(route(launch(intent), null));
  }

  @Override
  public InstallerFlow start(Intent intent, Path content) {
    if (!"content".equals(intent.scheme())) {
      throw new IllegalArgumentException("Only a content: URI is served from a file: " + intent);
    }
    return new Flow(route(launch(intent), content));
  }

  @Override
  public InstallerFlow confirmSession(int sessionId) {
    Launch unknown = launch(Intent.empty());
    PackageInstaller.SessionInfo session = waitingSession(unknown, sessionId);
    if (session == null) {
      unknown.log('W', "Session " + sessionId + " in funky state; ignoring");
      return new Flow(
          Step.closed().because(null, Reason.of("no such session waits for an answer")));
    }
    List<String> owners = unknown.pm().getPackagesForUid(session.installerUid());
    String owner = owners.isEmpty() ? null : owners.get(0);
    Launch launch = new Launch(device, Uids.userId(session.installerUid()), owner, Intent.empty());
    return new Flow(
        ask(launch, () -> Candidate.fromSession(launch, session)),
        () -> {
          if (waitingSession(launch, sessionId) != null) {
            launch.pm().getPackageInstaller().setPermissionsResult(sessionId, false);
          }
        });
  }

  @Override
  public void allowUnknownSource(boolean allowed) {
    new SourceSwitch(launch(Intent.empty())).set(allowed);
  }

  private Launch launch(Intent intent) {
    return new Launch(device, userId, caller, intent);
  }

  static PackageInstaller.@Nullable SessionInfo waitingSession(Launch launch, int id) {
    for (PackageInstaller.SessionInfo session :
        launch.pm().getPackageInstaller().getAllSessions()) {
      if (session.sessionId() == id && session.awaitsConfirmation()) {
        return session;
      }
    }
    return null;
  }

  private static Step route(Launch launch, @Nullable Path content) {
    Intent intent = launch.intent();
    String action = intent.action();
    boolean requests = launch.has(INSTALLER_TAKES_REQUESTS);
    if (Intent.ACTION_DELETE.equals(action)
        || (requests && Intent.ACTION_UNINSTALL_PACKAGE.equals(action))) {
      return new UninstallerActivity(launch).onCreate();
    }
    if ((Intent.ACTION_VIEW.equals(action) && APK_TYPE.equals(intent.type()))
        || (requests && Intent.ACTION_INSTALL_PACKAGE.equals(action))) {
      return ask(launch, sourceOf(launch, content));
    }
    throw new IllegalArgumentException("No Activity found to handle " + intent);
  }

  private static Step ask(Launch launch, Candidate.@Nullable Source source) {
    return new PackageInstallerActivity(launch).onCreate(source);
  }

  /** How to read what the intent's URI names, or null if the level does not take such a URI. */
  private static Candidate.@Nullable Source sourceOf(Launch launch, @Nullable Path content) {
    Uri uri = launch.intent().data();
    if (uri == null) {
      return null;
    }
    return switch (Objects.requireNonNullElse(uri.scheme(), "file")) {
      case "file" -> launch.has(INSTALLER_REFUSES_FILE_URI) ? null : () -> readFile(launch, uri);
      case "content" ->
          launch.has(INSTALLER_USES_SESSION) ? () -> readContent(launch, uri, content) : null;
      case "package" ->
          launch.has(INSTALLER_PACKAGE_URI)
              ? () -> Candidate.fromDevice(launch, uri.schemeSpecificPart())
              : null;
      default -> null;
    };
  }

  private static Candidate readFile(Launch launch, Uri uri)
      throws PackageParserException, IOException {
    String path = Objects.requireNonNullElse(uri.path(), "");
    return Candidate.fromFile(
        launch, ApkInput.onDevice(launch.device().context().files(), path), path);
  }

  private static Candidate readContent(Launch launch, Uri uri, @Nullable Path content)
      throws PackageParserException, IOException {
    if (content == null) {
      throw new IOException("no provider's code runs, so nothing serves " + uri);
    }
    return Candidate.fromFile(launch, new ApkInput(content, uri.toString()), null);
  }
}
