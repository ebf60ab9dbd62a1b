package dev.pmsim.cli.internal.shell;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.Signal;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * A bounded buffer between two stages. Unlike the JDK's piped streams it wakes a reader at once,
 * and even a flush fails when the reader has gone.
 */
final class Pipe {
  private final ByteBuffer buffer = ByteBuffer.allocate(64 * 1024);
  private boolean sinkClosed;
  private boolean sourceClosed;

  OutputStream sink() {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        put(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] source, int offset, int length) throws IOException {
        put(source, offset, length);
      }

      @Override
      public void flush() throws IOException {
        checkReader();
      }
    };
  }

  /** The reading end. While it waits it flushes the reader's stdout, and fails if that does. */
  InputStream source(Flushable whileWaiting) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = take(target, offset, length);
        while (count == 0 && length > 0) {
          whileWaiting.flush();
          count = take(target, offset, length);
        }
        return count;
      }
    };
  }

  synchronized void closeSink() {
    sinkClosed = true;
    notifyAll();
  }

  synchronized void closeSource() {
    sourceClosed = true;
    notifyAll();
  }

  private synchronized void put(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      checkReader();
      int count = Math.min(length - done, buffer.remaining());
      if (count == 0) {
        pause();
      }
      buffer.put(source, offset + done, count);
      done += count;
      notifyAll();
    }
  }

  /** Returns 0 if nothing came for a while, and -1 at the end. */
  private synchronized int take(byte[] target, int offset, int length) {
    if (buffer.position() == 0 && !sinkClosed) {
      pause();
    }
    if (buffer.position() == 0 && sinkClosed) {
      return -1;
    }
    int count = Math.min(length, buffer.position());
    buffer.flip().get(target, offset, count).compact();
    notifyAll();
    return count;
  }

  private synchronized void checkReader() throws IOException {
    if (sourceClosed) {
      throw new IOException("Broken pipe");
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers are called again until they make progress.
  private synchronized void pause() {
    try {
      wait(Invocation.POLL_MILLIS);
    } catch (InterruptedException e) {
      throw Signal.interrupted();
    }
  }
}
