package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One client: the handshake, then its frames sorted into channels. */
final class Connection {
  static final int MAX_STREAMS = 128;

  /** What Linux allows the one argument of {@code sh -c}. */
  static final int MAX_SERVICE_NAME = 128 * 1024;

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  /** The device's side of a connection. */
  interface Services {
    /** Returns the service for a name such as {@code sync:}, or null to refuse it. */
    @Nullable Service open(String name);

    /** Reports a service that failed for a reason other than its streams. */
    void crashed(String name, RuntimeException cause);
  }

  private final InputStream in;
  private final Link link;
  private final Dialect dialect;
  private final Services services;
  private final Map<Integer, Channel> channels = new ConcurrentHashMap<>();
  private final Threads threads;
  private int lastId;

  Connection(
      InputStream in, OutputStream out, Dialect dialect, Services services, Threads threads) {
    this.in = in;
    this.link = new Link(out, PATIENCE);
    this.dialect = dialect;
    this.services = services;
    this.threads = threads;
  }

  /** Reads up to the client's CONNECT and answers it. */
  void handshake() throws IOException {
    while (link.maxPayload() == 0) {
      Frame frame = Frame.read(in, dialect);
      if (frame.command == Frame.CONNECT) {
        connect(frame);
      }
    }
  }

  /** Dispatches frames. It ends only by throwing, when the client leaves or breaks the protocol. */
  void run() throws IOException {
    while (true) {
      Frame frame = Frame.read(in, dialect);
      switch (frame.command) {
        case Frame.CONNECT -> connect(frame);
        case Frame.OPEN -> open(frame);
        default -> deliver(frame);
      }
    }
  }

  /** Fails the streams of every running service. Any thread may call it. */
  void abort() {
    channels.values().forEach(Channel::abort);
  }

  private void connect(Frame frame) throws IOException {
    if (frame.arg1 == 0) {
      throw new ProtocolException("a client that takes no payload");
    }
    abort();
    int limit = dialect.maxPayload();
    link.agreeOn(Wire.exceeds(frame.arg1, limit) ? limit : frame.arg1);
    link.send(dialect.greeting(link.maxPayload()));
  }

  private void open(Frame frame) throws IOException {
    if (frame.arg0 == 0) {
      return;
    }
    String name = serviceName(frame.payload);
    boolean fits = channels.size() < MAX_STREAMS && name.length() <= MAX_SERVICE_NAME;
    Service service = fits ? services.open(name) : null;
    if (service == null) {
      link.send(new Frame(Frame.CLOSE, 0, frame.arg0));
      return;
    }
    Channel channel = new Channel(++lastId, frame.arg0, link);
    link.send(new Frame(Frame.OKAY, channel.localId, channel.remoteId));
    channels.put(channel.localId, channel);
    threads.start("adbd-stream", () -> serve(name, service, channel));
  }

  /** Only the last NULs end the name: {@code abb} separates its arguments with others. */
  private static String serviceName(byte[] payload) {
    int length = payload.length;
    while (length > 0 && payload[length - 1] == 0) {
      length--;
    }
    return new String(payload, 0, length, UTF_8);
  }

  /** As adbd does, ignores an unknown command and a frame for a stream that is not there. */
  private void deliver(Frame frame) throws IOException {
    Channel channel = channels.get(frame.arg1);
    boolean anonymousClose = frame.command == Frame.CLOSE && frame.arg0 == 0;
    if (channel == null || (channel.remoteId != frame.arg0 && !anonymousClose)) {
      return;
    }
    switch (frame.command) {
      case Frame.WRITE -> channel.onWrite(frame.payload);
      case Frame.OKAY -> channel.onOkay();
      case Frame.CLOSE -> channel.onClose();
      default -> {}
    }
  }

  private void serve(String name, Service service, Channel channel) {
    try {
      channel.serve(service);
    } catch (IOException clientLeft) {
      // There is nobody to tell.
    } catch (RuntimeException e) {
      services.crashed(name, e);
    } finally {
      close(channel);
    }
  }

  private void close(Channel channel) {
    channel.abort();
    channels.remove(channel.localId);
    try {
      link.send(new Frame(Frame.CLOSE, channel.localId, channel.remoteId));
    } catch (IOException clientLeft) {
      // The thread in run() sees the same, and ends the connection.
    }
  }
}
