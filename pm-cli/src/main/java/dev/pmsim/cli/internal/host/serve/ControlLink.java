package dev.pmsim.cli.internal.host.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.net.Socket;

/**
 * The connection between a command and a served device. The client opens with the secret and its
 * command. From then on the server leads, and the client only answers {@link #READ} and {@link
 * #PROMPT}: so no more of its stdin is taken than the command asks for.
 */
final class ControlLink implements Closeable {
  static final int SECRET = 'S';
  static final int DIRECTORY = 'D';
  static final int TERMINALS = 'T';
  static final int ARGUMENT = 'A';
  static final int RUN = 'R';

  static final int STARTED = 's';
  static final int STDOUT = 'o';
  static final int STDERR = 'e';
  static final int READ = 'r';
  static final int PROMPT = 'p';
  static final int EXIT = 'x';

  static final int INPUT = 'I';
  static final int END_OF_INPUT = 'E';

  static final int LARGEST_FRAME = 1 << 20;

  private final Socket socket;
  private final DataInputStream in;
  private final DataOutputStream out;

  /** One message. */
  static final class Frame {
    final int type;
    final byte[] body;

    private Frame(int type, byte[] body) {
      this.type = type;
      this.body = body;
    }

    String text() {
      return new String(body, UTF_8);
    }
  }

  ControlLink(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    this.in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    this.out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
  }

  static InetAddress loopback() throws IOException {
    return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
  }

  void send(int type, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    send(type, bytes, 0, bytes.length);
  }

  void send(int type, byte[] bytes, int offset, int length) throws IOException {
    synchronized (out) {
      out.writeByte(type);
      out.writeInt(length);
      out.write(bytes, offset, length);
      out.flush();
    }
  }

  Frame receive() throws IOException {
    int type = in.readUnsignedByte();
    int length = in.readInt();
    if (length < 0 || length > LARGEST_FRAME) {
      throw new ProtocolException("a frame of " + length + " bytes");
    }
    byte[] body = new byte[length];
    in.readFully(body);
    return new Frame(type, body);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
