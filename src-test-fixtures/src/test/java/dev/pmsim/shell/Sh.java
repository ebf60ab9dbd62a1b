package dev.pmsim.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.cli.internal.shell.ShellIo;
import dev.pmsim.cli.internal.shell.process.ShellObserver;
import dev.pmsim.core.Device;
import dev.pmsim.core.Uids;
import dev.pmsim.testing.Apk;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** A shell on a device, whose output a test can read. */
final class Sh {
  /** What a line printed and how it ended. */
  record Ran(String out, String err, int status) {
    /** Only this on stdout, and success. */
    static Ran printed(String... lines) {
      return new Ran(text(lines), "", 0);
    }

    /** Only this on stdout, and a status. */
    static Ran onOut(int status, String... lines) {
      return new Ran(text(lines), "", status);
    }

    /** Only this on stderr, and a status. */
    static Ran onErr(int status, String... lines) {
      return new Ran("", text(lines), status);
    }

    List<String> lines() {
      return out.lines().toList();
    }

    private static String text(String... lines) {
      return lines.length == 0 ? "" : String.join("\n", lines) + "\n";
    }
  }

  final DeviceShell shell;
  private final Device device;

  Sh(Device device, int uid, ShellObserver observer) {
    this.device = device;
    this.shell = new DeviceShell(device, uid, observer);
  }

  static Sh on(Device device) {
    return new Sh(device, Uids.SHELL, ShellObserver.NONE);
  }

  static Sh asRoot(Device device) {
    return new Sh(device, Uids.ROOT, ShellObserver.NONE);
  }

  /** Puts an APK into /data/local/tmp, and makes that the working directory. */
  Sh with(String fileName, Apk apk) {
    try {
      device.files().write("/data/local/tmp/" + fileName, apk.toBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ok("cd /data/local/tmp");
    return this;
  }

  Ran run(String line) {
    return run(line, InputStream.nullInputStream());
  }

  Ran run(String line, InputStream stdin) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = shell.run(line, new ShellIo(stdin, out, err));
    return new Ran(out.toString(UTF_8), err.toString(UTF_8), status);
  }

  /** Runs a line that must succeed, and returns the lines of its stdout. */
  List<String> ok(String line) {
    Ran ran = run(line);
    assertThat(ran.status()).as("%s: %s", line, ran).isZero();
    return ran.lines();
  }
}
