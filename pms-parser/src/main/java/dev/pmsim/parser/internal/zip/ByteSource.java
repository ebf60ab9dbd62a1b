package dev.pmsim.parser.internal.zip;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.zip.ZipException;

/** Random access to the bytes of an archive. */
interface ByteSource extends Closeable {
  long size();

  /** Copies a range that lies inside the source. */
  void copy(long position, byte[] into, int offset, int length) throws IOException;

  default byte[] read(long position, int length) throws IOException {
    if (position < 0 || length > size() - position) {
      throw new ZipException("a zip record lies outside the file");
    }
    byte[] bytes = new byte[length];
    copy(position, bytes, 0, length);
    return bytes;
  }

  /** A file. */
  record OfChannel(SeekableByteChannel channel, long size) implements ByteSource {
    @Override
    public synchronized void copy(long position, byte[] into, int offset, int length)
        throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(into, offset, length);
      while (buffer.hasRemaining()) {
        long at = position + buffer.position() - offset;
        // A file channel seeks and reads in one system call.
        int count =
            channel instanceof FileChannel file
                ? file.read(buffer, at)
                : channel.position(at).read(buffer);
        if (count < 0) {
          throw new ZipException("the file became shorter while it was read");
        }
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }

  /** An archive that is already in memory. */
  final class OfArray implements ByteSource {
    private final byte[] bytes;

    OfArray(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public void copy(long position, byte[] into, int offset, int length) {
      System.arraycopy(bytes, (int) position, into, offset, length);
    }

    @Override
    public void close() {}
  }
}
