package dev.pmsim.installd.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/** A client that shares no code with the daemon, so that it can judge the framing. */
final class RawClient implements Closeable {
  private final SocketChannel channel;

  RawClient(Path socket) throws IOException {
    channel = SocketChannel.open(UnixDomainSocketAddress.of(socket));
  }

  static byte[] frame(String text) {
    byte[] body = text.getBytes(UTF_8);
    return ByteBuffer.allocate(2 + body.length)
        .put((byte) body.length)
        .put((byte) (body.length >> 8))
        .put(body)
        .array();
  }

  void write(byte... bytes) throws IOException {
    channel.write(ByteBuffer.wrap(bytes));
  }

  /** The next reply; null if the daemon has closed the connection. */
  String read() throws IOException {
    InputStream in = Channels.newInputStream(channel);
    int low = in.read();
    return low < 0 ? null : new String(in.readNBytes(low | in.read() << 8), UTF_8);
  }

  String send(String request) throws IOException {
    write(frame(request));
    return read();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
