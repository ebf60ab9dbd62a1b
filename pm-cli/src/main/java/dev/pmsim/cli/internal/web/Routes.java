package dev.pmsim.cli.internal.web;

import static dev.pmsim.platform.internal.Rule.SPLITS;
import static java.util.Objects.requireNonNull;

import dev.pmsim.content.Intent;
import dev.pmsim.content.Uri;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.screens.AppSnippet;
import dev.pmsim.core.internal.screens.InstallStart;
import dev.pmsim.core.screens.InstallerFlow;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What the page can ask for. Only a POST changes anything. */
final class Routes implements AutoCloseable {
  private static final Map<String, String> FILE_TYPES =
      Map.of(
          "index.html", "text/html; charset=utf-8",
          "page.css", "text/css; charset=utf-8",
          "logo.svg", "image/svg+xml",
          "page.js", "text/javascript; charset=utf-8",
          "dom.js", "text/javascript; charset=utf-8",
          "dialogs.js", "text/javascript; charset=utf-8",
          "feeds.js", "text/javascript; charset=utf-8");

  private final SimulatedDevice device;
  private final InstallStart installer;
  private final Launcher launcher;
  private final Uploads uploads;
  private final OpenFlows flows = new OpenFlows();
  private final LogFeed log;
  private final ChangeFeed changes;

  /** Lets an open page tell that the server has been restarted. */
  private final String run = UUID.randomUUID().toString();

  Routes(SimulatedDevice device, long uploadLimit) {
    this.device = device;
    this.installer = new InstallStart(device);
    this.launcher = new Launcher(device);
    this.uploads = new Uploads(device.context().files(), uploadLimit);
    this.log = new LogFeed(device);
    this.changes = new ChangeFeed(device);
  }

  Reply answer(Request request) throws Refusal, IOException {
    return switch (request.method()) {
      case "GET", "HEAD" -> get(request);
      case "POST" -> Reply.json(post(request));
      default -> throw new Refusal(405, "Only GET and POST are served.");
    };
  }

  @Override
  public void close() {
    log.close();
    changes.close();
    flows.close();
  }

  private Reply get(Request request) throws Refusal, IOException {
    return switch (request.path()) {
      case "/" -> file("index.html");
      case "/api/state" -> Reply.json(state(request.number("log"), request.number("changes")));
      case "/api/app" -> Reply.json(AppDetails.of(device, launcher.find(request.text("package"))));
      case "/api/icon" ->
          image(launcher.icon(request.text("package"), request.optional("activity").orElse("")));
      case "/api/flow" -> Reply.json(flows.describe(request.number("id")));
      case "/api/flow/icon" -> image(flows.icon(request.number("id")));
      default -> file(request.path().replaceFirst("^/", ""));
    };
  }

  private Fields post(Request request) throws Refusal, IOException {
    return switch (request.path()) {
      case "/api/upload" -> upload(request);
      case "/api/install-existing" -> flows.add(start(Intent.ACTION_INSTALL_PACKAGE, request));
      case "/api/uninstall" -> flows.add(start(Intent.ACTION_DELETE, request));
      case "/api/session" -> flows.add(confirmSession(request.number("id")));
      case "/api/flow/press" -> flows.press(request.number("id"), request.text("button"));
      case "/api/flow/back" -> flows.back(request.number("id"));
      default -> throw new Refusal(404, "There is no such action.");
    };
  }

  private Fields state(int logSeen, int changesSeen) {
    flows.releaseFinishedUploads();
    return new Fields()
        .put("run", run)
        .put("release", device.context().properties().release())
        .put("api", device.apiLevel())
        .put("abis", device.abis())
        .put("uploadLimit", uploads.limit())
        .put("launcher", launcher.activities())
        .put("others", launcher.otherPackages())
        .put("sessions", waitingSessions())
        .put("log", log.after(logSeen))
        .put("changes", changes.after(changesSeen));
  }

  private Fields upload(Request request) throws Refusal, IOException {
    String name = request.optional("name").orElse("upload.apk");
    String path = uploads.receive(request);
    try {
      ApkInput apk = new ApkInput(device.context().files().contentOf(path), name);
      return flows.add(installer.open(apk), () -> uploads.delete(path));
    } catch (IOException | RuntimeException e) {
      uploads.delete(path);
      throw e;
    }
  }

  private InstallerFlow start(String action, Request request) throws Refusal {
    Uri uri = Uri.fromParts("package", request.text("package"));
    try {
      return installer.start(Intent.of(action).withData(uri));
    } catch (IllegalArgumentException e) {
      throw new Refusal(400, "This level's installer does not take that request.");
    }
  }

  private InstallerFlow confirmSession(int id) throws Refusal {
    if (!device.platform().has(SPLITS)) {
      throw new Refusal(400, "This level has no install sessions.");
    }
    return installer.confirmSession(id);
  }

  private List<Fields> waitingSessions() {
    if (!device.platform().has(SPLITS)) {
      return List.of();
    }
    PackageManager pm = device.packageManager().asUid(Uids.SYSTEM);
    return pm.getPackageInstaller().getAllSessions().stream()
        .filter(PackageInstaller.SessionInfo::awaitsConfirmation)
        .map(
            session ->
                new Fields()
                    .put("id", session.sessionId())
                    .put("installer", launcher.labelOfUid(session.installerUid())))
        .toList();
  }

  private static Reply image(byte @Nullable [] image) throws Refusal {
    String type = image == null ? null : AppSnippet.imageType(image);
    if (image == null || type == null) {
      throw new Refusal(404, "There is no icon that can be drawn.");
    }
    return Reply.of(type, image);
  }

  private static Reply file(String name) throws Refusal, IOException {
    String type = FILE_TYPES.get(name);
    if (type == null) {
      throw new Refusal(404, "There is no such page.");
    }
    try (InputStream in = requireNonNull(Routes.class.getResourceAsStream(name), name)) {
      return Reply.of(type, in.readAllBytes());
    }
  }
}
