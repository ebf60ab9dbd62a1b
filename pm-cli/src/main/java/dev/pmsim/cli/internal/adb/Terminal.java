package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pseudo-terminal: output gets CR LF, and input is echoed and edited a line at a time. A running
 * command learns of Ctrl-C when its next read, write or flush fails.
 */
final class Terminal {
  /** The status of a command that SIGINT ended. */
  static final int INTERRUPTED = 130;

  private static final int MAX_TYPE_AHEAD = 4096;

  private final InputStream in;
  private final OutputStream out;
  private final Deque<Integer> typedAhead = new ArrayDeque<>();
  private final LineEditor editor = new LineEditor(this::nextKey, this::echo);
  private boolean interrupted;
  final InputStream stdin = new Input();
  final OutputStream stdout = new Output();

  Terminal(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Returns the next line; empty after Ctrl-C; null after Ctrl-D or at the end of input. */
  @Nullable String readLine(String prompt, List<String> history) throws IOException {
    echo(prompt);
    LineEditor.Line line = editor.read(history);
    interrupted = line.end() == LineEditor.End.INTERRUPT;
    return line.end() == LineEditor.End.END_OF_FILE ? null : line.text();
  }

  /** Returns whether Ctrl-C was typed since the last call. */
  boolean takeInterrupt() {
    boolean was = interrupted;
    interrupted = false;
    return was;
  }

  private int nextKey() throws IOException {
    return typedAhead.isEmpty() ? in.read() : typedAhead.remove();
  }

  private void echo(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
  }

  private void failIfInterrupted() throws IOException {
    while (!interrupted && typedAhead.size() < MAX_TYPE_AHEAD && in.available() > 0) {
      int key = in.read();
      if (key == LineEditor.CTRL_C) {
        interrupted = true;
        typedAhead.clear();
        echo("^C\r\n");
      } else {
        typedAhead.add(key);
      }
    }
    if (interrupted) {
      throw new InterruptedIOException("Interrupted");
    }
  }

  private final class Input extends BulkInput {
    private ByteBuffer line = ByteBuffer.allocate(0);

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
      if (!line.hasRemaining()) {
        String text = interrupted ? "" : readLine("", List.of());
        if (text == null) {
          return -1;
        }
        if (interrupted) {
          throw new InterruptedIOException("Interrupted");
        }
        line = ByteBuffer.wrap((text + "\n").getBytes(UTF_8));
      }
      int count = Math.min(length, line.remaining());
      line.get(target, offset, count);
      return count;
    }
  }

  private final class Output extends BulkOutput {
    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      failIfInterrupted();
      ByteArrayOutputStream cooked = new ByteArrayOutputStream(length + 16);
      for (int i = offset; i < offset + length; i++) {
        if (source[i] == '\n') {
          cooked.write('\r');
        }
        cooked.write(source[i]);
      }
      cooked.writeTo(out);
    }

    @Override
    public void flush() throws IOException {
      failIfInterrupted();
      out.flush();
    }
  }
}
