package dev.pmsim.cli.internal.host.serve;

import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.Terminals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The streams of the process at the other end of a {@link ControlLink}. */
final class RemoteConsole {
  private final ControlLink link;

  private RemoteConsole(ControlLink link) {
    this.link = link;
  }

  static Console over(ControlLink link, Path directory, Terminals terminals) {
    RemoteConsole remote = new RemoteConsole(link);
    return new Console(
        remote.new Input(),
        remote.new Output(ControlLink.STDOUT),
        remote.new Output(ControlLink.STDERR),
        directory,
        terminals,
        prompt -> {
          ControlLink.Frame line = remote.ask(ControlLink.PROMPT, prompt);
          return line == null ? null : line.text();
        });
  }

  /** Returns null at the end of input. */
  private synchronized ControlLink.@Nullable Frame ask(int type, String text) throws IOException {
    link.send(type, text);
    ControlLink.Frame answer = link.receive();
    return answer.type == ControlLink.INPUT ? answer : null;
  }

  private final class Input extends InputStream {
    private InputStream chunk = InputStream.nullInputStream();

    @Override
    public int read() throws IOException {
      return fill() ? chunk.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return length == 0 ? 0 : fill() ? chunk.read(into, offset, length) : -1;
    }

    private boolean fill() throws IOException {
      while (chunk.available() == 0) {
        ControlLink.Frame next = ask(ControlLink.READ, "");
        if (next == null) {
          return false;
        }
        chunk = new ByteArrayInputStream(next.body);
      }
      return true;
    }
  }

  private final class Output extends OutputStream {
    private final int type;

    Output(int type) {
      this.type = type;
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int done = 0; done < length; done += ControlLink.LARGEST_FRAME) {
        link.send(type, bytes, offset + done, Math.min(ControlLink.LARGEST_FRAME, length - done));
      }
    }

    /** An empty frame, by whose failure an idle {@code logcat} learns that its reader has gone. */
    @Override
    public void flush() throws IOException {
      link.send(type, "");
    }
  }
}
