package dev.pmsim.cli.internal.shell;

import java.io.InputStream;
import java.io.OutputStream;

/** A command line's standard streams. The shell flushes them, and never closes them. */
public record ShellIo(InputStream in, OutputStream out, OutputStream err) {
  ShellIo withIn(InputStream other) {
    return new ShellIo(other, out, err);
  }

  ShellIo withOut(OutputStream other) {
    return new ShellIo(in, other, err);
  }

  ShellIo withErr(OutputStream other) {
    return new ShellIo(in, out, other);
  }
}
