package dev.pmsim.cli.internal.host.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.host.apk.HostApk;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.cli.internal.shell.ShellIo;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.platform.internal.Rule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the device the commands that {@code adb install} or {@code install-multiple} would. */
final class AdbInstall {
  private final Session session;
  private final List<String> flags;
  private final DeviceShell shell;
  private final boolean hasCmd;

  AdbInstall(Session session, List<String> flags) {
    this.session = session;
    this.flags = flags;
    this.shell = session.newShell();
    this.hasCmd = session.device().platform().has(Rule.ADB_SHELL_V2);
  }

  /**
   * Prints the verdict, and returns whether it is Success.
   *
   * @param streaming null for the level's usual way
   */
  boolean install(List<HostApk> apks, @Nullable Boolean streaming) throws IOException {
    if (apks.size() > 1 || flags.contains("-p")) {
      return report(inSession(apks));
    }
    if (streaming != null && streaming && !hasCmd) {
      throw CommandFailure.usage("--streaming needs API " + Rule.ADB_SHELL_V2.levels().first());
    }
    HostApk apk = apks.get(0);
    return report((streaming == null ? hasCmd : streaming) ? streamed(apk) : pushed(apk));
  }

  private String pushed(HostApk apk) throws IOException {
    try (PushedApks pushed = new PushedApks(session)) {
      return pm(null, List.of("install"), flags, List.of(pushed.push(apk)));
    }
  }

  private String streamed(HostApk apk) throws IOException {
    return pm(apk, List.of("install"), flags, List.of("-S", sizeOf(List.of(apk))));
  }

  private String inSession(List<HostApk> apks) throws IOException {
    String created = pm(null, List.of("install-create", "-S", sizeOf(apks)), flags, List.of());
    if (!succeeded(created)) {
      return created;
    }
    String id = created.substring(created.lastIndexOf('[') + 1, created.lastIndexOf(']'));
    boolean written = false;
    try {
      Set<String> names = new HashSet<>();
      for (HostApk apk : apks) {
        // Two files of one name would be one file in the session.
        String name = apk.name();
        while (!names.add(name)) {
          name = "_" + name;
        }
        List<String> write = List.of("install-write", "-S", sizeOf(List.of(apk)));
        String reply = pm(apk, write, List.of(), List.of(id, name, "-"));
        if (!succeeded(reply)) {
          return reply;
        }
      }
      written = true;
    } finally {
      if (!written) {
        pm(null, List.of("install-abandon", id), List.of(), List.of());
      }
    }
    return pm(null, List.of("install-commit", id), List.of(), List.of());
  }

  /** Returns both of pm's streams together, which is how adb gets them. */
  private String pm(
      @Nullable HostApk input, List<String> command, List<String> options, List<String> operands)
      throws IOException {
    List<String> words = new ArrayList<>(hasCmd ? List.of("cmd", "package") : List.of("pm"));
    words.addAll(command);
    words.addAll(options);
    words.addAll(operands);
    ByteArrayOutputStream reply = new ByteArrayOutputStream();
    try (InputStream in =
        input == null ? InputStream.nullInputStream() : Files.newInputStream(input.file())) {
      shell.exec(words, new ShellIo(in, reply, reply));
    }
    return reply.toString(UTF_8);
  }

  /** The verdict goes to stdout at every level, and whatever else pm said to stderr. */
  private boolean report(String reply) {
    boolean succeeded = succeeded(reply);
    int verdict = ("\n" + reply).indexOf(succeeded ? "\nSuccess" : "\nFailure [");
    StringBuilder remarks = new StringBuilder();
    for (String line : reply.substring(0, verdict < 0 ? reply.length() : verdict).split("\n", -1)) {
      if (!line.isEmpty() && !line.startsWith("\tpkg: ")) {
        remarks.append(line).append('\n');
      }
    }
    session.console().printErr(remarks.toString());
    if (verdict >= 0) {
      session.console().print(PlainText.of(reply.substring(verdict).strip()));
    } else if (remarks.isEmpty()) {
      session.console().warn("pm ended without a verdict; 'pmsim shell logcat -d' may say why");
    }
    return succeeded;
  }

  /** A failure's message can quote the APK, so once there is a result the text does not count. */
  private boolean succeeded(String reply) {
    InstallResult result = session.commentary().latestInstall();
    return result == null ? reply.startsWith("Success") : result.succeeded();
  }

  private static String sizeOf(List<HostApk> apks) throws IOException {
    long size = 0;
    for (HostApk apk : apks) {
      size += Files.size(apk.file());
    }
    return Long.toString(size);
  }
}
