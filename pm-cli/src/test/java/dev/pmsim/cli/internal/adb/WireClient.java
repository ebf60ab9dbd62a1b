package dev.pmsim.cli.internal.adb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** A one-thread adb client that can also misbehave. It shares no code with the server. */
final class WireClient implements AutoCloseable {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Message(String command, int arg0, int arg1, byte[] payload) {}

  private static final int TIMEOUT_MILLIS = 30_000;

  private final Socket socket;
  private final DataInputStream in;
  private final Map<Integer, Pipe> pipes = new HashMap<>();
  private int maxPayload;

  /** Connects without a handshake. */
  WireClient(int port) throws IOException {
    socket = new Socket(loopback(), port);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  static InetAddress loopback() throws IOException {
    return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
  }

  static WireClient connect(int port) throws IOException {
    WireClient client = new WireClient(port);
    client.greet(1 << 20);
    return client;
  }

  Message greet(int ownMaxPayload) throws IOException {
    send("CNXN", 0x01000001, ownMaxPayload, bytes("host::"));
    Message reply = next();
    maxPayload = Math.min(ownMaxPayload, reply.arg1());
    return reply;
  }

  static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] frame(String command, int arg0, int arg1, byte[] payload) {
    int id = littleEndian(bytes(command)).getInt();
    int sum = 0;
    for (byte b : payload) {
      sum += b & 0xff;
    }
    byte[] frame = new byte[24 + payload.length];
    ByteBuffer header = littleEndian(frame).putInt(id).putInt(arg0).putInt(arg1);
    header.putInt(payload.length).putInt(sum).putInt(~id).put(payload);
    return frame;
  }

  /** A message of the sync protocol. */
  static byte[] sync(String id, byte[] body) {
    byte[] message = new byte[8 + body.length];
    littleEndian(message).put(bytes(id)).putInt(body.length).put(body);
    return message;
  }

  /** A packet of the shell protocol. */
  static byte[] packet(int id, String body) {
    byte[] packet = new byte[5 + bytes(body).length];
    littleEndian(packet).put((byte) id).putInt(packet.length - 5).put(bytes(body));
    return packet;
  }

  void send(String command, int arg0, int arg1, byte[] payload) throws IOException {
    sendRaw(frame(command, arg0, arg1, payload));
  }

  void sendRaw(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  Message next() throws IOException {
    byte[] header = new byte[24];
    in.readFully(header);
    ByteBuffer fields = littleEndian(header);
    byte[] payload = in.readNBytes(fields.getInt(12));
    String command = new String(header, 0, 4, ISO_8859_1);
    assertThat(frame(command, fields.getInt(4), fields.getInt(8), payload)).startsWith(header);
    return new Message(command, fields.getInt(4), fields.getInt(8), payload);
  }

  /** Returns once the device has hung up. */
  void awaitHangUp() throws IOException {
    try {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (java.net.SocketException reset) {
      // The device hung up with our bytes unread.
    }
  }

  Pipe open(String service) throws IOException {
    Pipe pipe = new Pipe(pipes.size() + 1);
    pipes.put(pipe.id, pipe);
    send("OPEN", pipe.id, 0, bytes(service + "\0"));
    pipe.awaitOkay();
    return pipe;
  }

  /** Returns all that a service writes. */
  String call(String service) throws IOException {
    Pipe pipe = open(service);
    assertThat(pipe.refused()).as("%s refused", service).isFalse();
    return pipe.readAll();
  }

  private void pump() throws IOException {
    Message message = next();
    Pipe pipe = requireNonNull(pipes.get(message.arg1()));
    switch (message.command()) {
      case "OKAY" -> {
        pipe.remoteId = message.arg0();
        pipe.acknowledged = true;
      }
      case "WRTE" -> {
        assertThat(pipe.unread).as("a WRTE before our OKAY").isEmpty();
        assertThat(message.payload().length).isBetween(1, maxPayload);
        pipe.unread.add(message.payload());
      }
      default -> pipe.closed = true;
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  /** One stream. It acknowledges output only when the test reads it. */
  final class Pipe {
    final int id;
    int remoteId;
    private final Deque<byte[]> unread = new ArrayDeque<>();
    private ByteBuffer current = ByteBuffer.allocate(0);
    private boolean acknowledged;
    private boolean closed;

    private Pipe(int id) {
      this.id = id;
    }

    boolean refused() {
      return remoteId == 0;
    }

    void write(String text) throws IOException {
      write(bytes(text));
    }

    void write(byte[] data) throws IOException {
      for (int at = 0; at < data.length && !closed; at += maxPayload) {
        send(
            "WRTE",
            id,
            remoteId,
            Arrays.copyOfRange(data, at, Math.min(at + maxPayload, data.length)));
        awaitOkay();
      }
    }

    void hangUp() throws IOException {
      send("CLSE", id, remoteId, new byte[0]);
    }

    /** Returns fewer bytes only if the stream ends first. */
    byte[] read(int count) throws IOException {
      ByteArrayOutputStream result = new ByteArrayOutputStream();
      while (result.size() < count && fill()) {
        result.write(current.get());
      }
      return result.toByteArray();
    }

    String readText(int count) throws IOException {
      return new String(read(count), UTF_8);
    }

    int readInt() throws IOException {
      return littleEndian(read(4)).getInt();
    }

    String readAll() throws IOException {
      return readText(Integer.MAX_VALUE);
    }

    /** Reads ASCII up to and including {@code end}. */
    String readThrough(String end) throws IOException {
      StringBuilder text = new StringBuilder();
      while (!text.toString().endsWith(end)) {
        assertThat(fill()).as("more after <%s>", text).isTrue();
        text.append((char) current.get());
      }
      return text.toString();
    }

    /** Reads the shell protocol to its end. */
    Result readPackets() throws IOException {
      String[] streams = {"", "", ""};
      for (int kind = read(1)[0]; kind != 3; kind = read(1)[0]) {
        streams[kind] += readText(readInt());
      }
      return new Result(read(readInt())[0] & 0xff, streams[1], streams[2]);
    }

    private boolean fill() throws IOException {
      while (!current.hasRemaining() && !(unread.isEmpty() && closed)) {
        if (unread.isEmpty()) {
          pump();
        } else {
          current = ByteBuffer.wrap(unread.remove());
          send("OKAY", id, remoteId, new byte[0]);
        }
      }
      return current.hasRemaining();
    }

    private void awaitOkay() throws IOException {
      acknowledged = false;
      while (!acknowledged && !closed) {
        pump();
      }
    }
  }
}
