package dev.pmsim.cli.internal.shell;

import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.cli.internal.shell.syntax.Node;
import dev.pmsim.fs.DeviceFileException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The files that one command's redirections have opened. */
final class Redirections implements AutoCloseable {
  private final ShellState state;
  private final ShellIo outer;
  private final List<Closeable> opened = new ArrayList<>();
  private ShellIo io;

  Redirections(ShellState state, ShellIo io) {
    this.state = state;
    this.outer = io;
    this.io = io;
  }

  ShellIo io() {
    return io;
  }

  /** Applies them from left to right. If one fails it says why, and returns false. */
  boolean apply(List<Node.Redirection> redirections) {
    for (Node.Redirection redirection : redirections) {
      String target = new Expansion(state, io).text(redirection.target());
      try {
        if (redirection.mode() == Node.Mode.READ) {
          InputStream in = state.files().read(target);
          opened.add(in);
          io = io.withIn(in);
        } else {
          OutputStream out = output(redirection.mode(), target);
          io = redirection.descriptor() == 1 ? io.withOut(out) : io.withErr(out);
        }
      } catch (DeviceFileException e) {
        String verb = redirection.mode() == Node.Mode.READ ? "open" : "create";
        Launcher.complain(
            io, state.error("can't " + verb + " " + target + ": " + e.errno().text()));
        return false;
      }
    }
    return true;
  }

  private OutputStream output(Node.Mode mode, String target) throws DeviceFileException {
    boolean duplicate = mode == Node.Mode.DUPLICATE;
    if (target.equals(duplicate ? "1" : "/dev/stdout")) {
      return io.out();
    } else if (target.equals(duplicate ? "2" : "/dev/stderr")) {
      return io.err();
    } else if (duplicate) {
      throw new ShellException(">&" + target + " : illegal file descriptor name");
    }
    OutputStream file = state.files().write(target, mode == Node.Mode.APPEND);
    opened.add(file);
    return new Watched(file);
  }

  @Override
  public void close() {
    IOException failure = null;
    for (Closeable file : opened) {
      try {
        file.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw new ShellException("write: " + ShellFiles.reason(failure));
    }
  }

  /** Flushes the line's own stdout too, so that {@code logcat >file} ends when the client goes. */
  private final class Watched extends OutputStream {
    private final OutputStream file;

    Watched(OutputStream file) {
      this.file = file;
    }

    @Override
    public void write(int b) throws IOException {
      file.write(b);
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      file.write(source, offset, length);
    }

    @Override
    public void flush() throws IOException {
      file.flush();
      outer.out().flush();
    }
  }
}
