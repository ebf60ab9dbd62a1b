package dev.pmsim.cli.internal.adb;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** The {@code shell_v2} protocol: three standard streams and an exit status over one stream. */
final class ShellPackets {
  private static final byte STDIN = 0;
  private static final byte STDOUT = 1;
  private static final byte STDERR = 2;
  private static final byte EXIT = 3;
  private static final byte CLOSE_STDIN = 4;
  private static final int HEADER_SIZE = 5;
  private static final int MAX_BODY = 64 * 1024 - HEADER_SIZE;

  private final InputStream in;
  private final OutputStream out;
  final InputStream stdin = new Input();
  final OutputStream stdout = new Output(STDOUT);
  final OutputStream stderr = new Output(STDERR);

  ShellPackets(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  void exit(int status) throws IOException {
    send(EXIT, new byte[] {(byte) status}, 0, 1);
  }

  private synchronized void send(byte id, byte[] body, int offset, int length) throws IOException {
    out.write(
        Wire.allocate(HEADER_SIZE + length)
            .put(id)
            .putInt(length)
            .put(body, offset, length)
            .array());
  }

  /** Passes a packet's body straight through, so its stated length costs no memory. */
  private final class Input extends BulkInput {
    private byte id;
    private long left;

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
      while (!atInput()) {
        if (id == CLOSE_STDIN || !advance()) {
          return -1;
        }
      }
      int count = in.read(target, offset, (int) Math.min(length, left));
      left -= Math.max(count, 0);
      return count;
    }

    @Override
    public int available() throws IOException {
      while (!atInput() && id != CLOSE_STDIN && in.available() >= (left > 0 ? 1 : HEADER_SIZE)) {
        advance();
      }
      return atInput() ? (int) Math.min(left, in.available()) : 0;
    }

    private boolean atInput() {
      return id == STDIN && left > 0;
    }

    /** Skips a byte of a packet that is not input, such as a window size, or reads a header. */
    private boolean advance() throws IOException {
      int next = in.read();
      if (left > 0) {
        left--;
      } else if (next >= 0) {
        ByteBuffer length = Wire.read(in, HEADER_SIZE - 1);
        id = (byte) next;
        left = Integer.toUnsignedLong(length.getInt());
      }
      return next >= 0;
    }
  }

  private final class Output extends BulkOutput {
    private final byte id;

    Output(byte id) {
      this.id = id;
    }

    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      for (int sent = 0; sent < length; sent += MAX_BODY) {
        send(id, source, offset + sent, Math.min(MAX_BODY, length - sent));
      }
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }
  }
}
