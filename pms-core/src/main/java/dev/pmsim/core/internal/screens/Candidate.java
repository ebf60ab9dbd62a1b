package dev.pmsim.core.internal.screens;

import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.PackageReader;
import dev.pmsim.fs.FileStat;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.internal.ApkFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The package that the person is asked about.
 *
 * @param app names it as it would run, which {@code <original-package>} can change
 */
record Candidate(AppSnippet app, ParsedPackage manifest, Origin origin) {
  /** Where its code is. */
  sealed interface Origin {}

  /** A file that anyone may change while the question is showing. */
  record InFile(ApkInput apk, @Nullable String devicePath, String manifestDigest)
      implements Origin {}

  /** Already on the device, for another user. */
  record OnDevice() implements Origin {}

  record InSession(int sessionId) implements Origin {}

  /** Reads a candidate when the level's order of checks comes to it. */
  interface Source {
    Candidate read() throws PackageParserException, IOException;
  }

  static Candidate fromFile(Launch launch, ApkInput apk, @Nullable String devicePath)
      throws PackageParserException, IOException {
    // Taken before and after parsing, so that the digest is of the very manifest that is shown.
    String digest = digestOrEmpty(apk);
    Candidate candidate = parse(launch, List.of(apk), new InFile(apk, devicePath, digest));
    if (digest.isEmpty()) {
      throw new IOException(apk.name() + " is a bare manifest, not an APK");
    }
    if (!digest.equals(digestOrEmpty(apk))) {
      throw new IOException(apk.name() + " changed while it was being read");
    }
    return candidate;
  }

  static Candidate fromDevice(Launch launch, String packageName) throws IOException {
    ParsedPackage manifest = null;
    Optional<PackageInfo> info =
        launch.pm().getPackageInfo(packageName, QueryFlag.MATCH_UNINSTALLED_PACKAGES);
    if (info.isPresent()) {
      manifest = info.get().manifest().orElse(null);
    }
    if (manifest == null) {
      throw new IOException("no user of the device has " + packageName);
    }
    return new Candidate(AppSnippet.of(launch.device(), info.get()), manifest, new OnDevice());
  }

  /** Reads a session's base APK or, if it only adds splits, the one that it inherits. */
  static Candidate fromSession(Launch launch, PackageInstaller.SessionInfo session)
      throws PackageParserException, IOException {
    DeviceContext context = launch.device().context();
    Origin origin = new InSession(session.sessionId());
    for (FileStat file : context.files().entries(session.stageDir())) {
      ApkInput apk = ApkInput.onDevice(context.files(), file.path());
      // An empty file marks a split that the session removes.
      if (file.size() > 0 && context.reader().parseApkLite(apk).splitName() == null) {
        return parse(launch, List.of(apk), origin);
      }
    }
    Candidate inherited = fromDevice(launch, session.options().packageName().orElse(""));
    return new Candidate(inherited.app(), inherited.manifest(), origin);
  }

  String packageName() {
    return app.packageName();
  }

  private static Candidate parse(Launch launch, List<ApkInput> apks, Origin origin)
      throws PackageParserException {
    List<Path> files = PackageReader.contents(apks);
    ParsedPackage manifest =
        launch.device().context().reader().parserFor(apks, false).parsePackage(files);
    String name =
        launch.pm().canonicalToCurrentPackageNames(List.of(manifest.packageName())).get(0);
    return new Candidate(AppSnippet.of(name, manifest, files), manifest, origin);
  }

  private static String digestOrEmpty(ApkInput apk) {
    try (ApkFile file = ApkFile.open(apk.content())) {
      return HexFormat.of().formatHex(file.manifestDigest());
    } catch (IOException e) {
      return ""; // The parser has a better account of what is wrong with the file.
    }
  }
}
