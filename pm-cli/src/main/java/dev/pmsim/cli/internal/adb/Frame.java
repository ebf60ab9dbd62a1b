package dev.pmsim.cli.internal.adb;

import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;

/** One message of adb's transport: a 24-byte header and a payload. */
final class Frame {
  static final int CONNECT = 0x4e584e43; // CNXN
  static final int OPEN = 0x4e45504f;
  static final int OKAY = 0x59414b4f;
  static final int WRITE = 0x45545257; // WRTE
  static final int CLOSE = 0x45534c43; // CLSE

  private static final int HEADER_SIZE = 24;

  final int command;

  /** The sender's id for the stream; in CONNECT, its protocol version. */
  final int arg0;

  /** The receiver's id for the stream; in CONNECT, the sender's largest payload. */
  final int arg1;

  final byte[] payload;

  Frame(int command, int arg0, int arg1) {
    this(command, arg0, arg1, new byte[0]);
  }

  Frame(int command, int arg0, int arg1, byte[] payload) {
    this.command = command;
    this.arg0 = arg0;
    this.arg1 = arg1;
    this.payload = payload;
  }

  static Frame read(InputStream in, Dialect dialect) throws IOException {
    ByteBuffer header = Wire.read(in, HEADER_SIZE);
    int command = header.getInt();
    int arg0 = header.getInt();
    int arg1 = header.getInt();
    int length = header.getInt();
    int checksum = header.getInt();
    if (header.getInt() != ~command) {
      throw new ProtocolException("not an adb frame");
    }
    if (Wire.exceeds(length, dialect.maxPayload())) {
      throw new ProtocolException(
          "a frame of "
              + Integer.toUnsignedString(length)
              + " bytes; the limit is "
              + dialect.maxPayload());
    }
    Frame frame = new Frame(command, arg0, arg1, Wire.readBytes(in, length));
    if (dialect.verifiesChecksums() && frame.checksum() != checksum) {
      throw new ProtocolException("a frame with a wrong checksum");
    }
    return frame;
  }

  /** The checksum is always filled in, since an old client verifies it at any level. */
  byte[] toBytes() {
    return Wire.allocate(HEADER_SIZE + payload.length)
        .putInt(command)
        .putInt(arg0)
        .putInt(arg1)
        .putInt(payload.length)
        .putInt(checksum())
        .putInt(~command)
        .put(payload)
        .array();
  }

  private int checksum() {
    int sum = 0;
    for (byte b : payload) {
      sum += Byte.toUnsignedInt(b);
    }
    return sum;
  }
}
