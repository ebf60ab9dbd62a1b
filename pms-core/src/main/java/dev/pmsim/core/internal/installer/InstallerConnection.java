package dev.pmsim.core.internal.installer;

import dev.pmsim.installd.internal.Frames;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The socket to installd. It connects on demand, and again after any failure. */
final class InstallerConnection {
  private final UnixDomainSocketAddress address;
  private volatile Duration timeout;
  private @Nullable Link link;
  private boolean closed;

  InstallerConnection(Path socket, Duration timeout) {
    this.address = UnixDomainSocketAddress.of(socket);
    this.timeout = timeout;
  }

  void setTimeout(Duration timeout) {
    this.timeout = timeout;
  }

  synchronized String transact(String request) throws IOException {
    ByteBuffer frame = Frames.encode(request);
    try {
      return Frames.read(send(frame));
    } catch (IOException e) {
      // Also after a time-out: a late reply must not be taken for the next request's.
      disconnect();
      throw e;
    }
  }

  synchronized void close() {
    closed = true;
    disconnect();
  }

  /** A failed write is tried again, since the daemon never saw it. A lost reply never is. */
  private Link send(ByteBuffer frame) throws IOException {
    if (closed) {
      throw new IOException("the device has been closed");
    }
    if (link != null) {
      try {
        return link.send(frame.duplicate());
      } catch (IOException daemonRestarted) {
        disconnect();
      }
    }
    link = new Link();
    link.connect();
    return link.send(frame);
  }

  private void disconnect() {
    if (link != null) {
      try {
        link.close();
      } catch (IOException e) {
        // The connection is being given up in any case.
      }
      link = null;
    }
  }

  /** One connection. It is non-blocking because a blocking Unix socket has no time-out. */
  private final class Link implements Frames.Source {
    private final SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX);
    private final Selector selector = Selector.open();
    private ReplyTimer timer = new ReplyTimer(timeout);

    Link() throws IOException {}

    void connect() throws IOException {
      channel.configureBlocking(false);
      channel.connect(address);
      while (!channel.finishConnect()) {
        await(SelectionKey.OP_CONNECT);
      }
    }

    Link send(ByteBuffer frame) throws IOException {
      timer = new ReplyTimer(timeout);
      while (frame.hasRemaining()) {
        if (channel.write(frame) == 0) {
          await(SelectionKey.OP_WRITE);
        }
      }
      return this;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      int count;
      while ((count = channel.read(into)) == 0) {
        await(SelectionKey.OP_READ);
      }
      return count;
    }

    void close() throws IOException {
      try (channel) {
        selector.close();
      }
    }

    private void await(int operation) throws IOException {
      long millis = timer.nextWait();
      // An interrupt must not abandon a command half done; the caller gets it back afterwards.
      boolean interrupted = Thread.interrupted();
      channel.register(selector, operation);
      selector.select(millis);
      selector.selectedKeys().clear();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
