package dev.pmsim.fs.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/** A channel that reads a buffer. */
final class BytesChannel extends FileChannel {
  private final ByteBuffer content;
  private long position;

  BytesChannel(ByteBuffer content) {
    this.content = content;
  }

  @Override
  public int read(ByteBuffer into, long from) throws IOException {
    ByteBuffer part = range(from, into.remaining());
    int count = part.remaining();
    into.put(part);
    return from >= size() ? -1 : count;
  }

  @Override
  public synchronized int read(ByteBuffer into) throws IOException {
    int count = read(into, position);
    position += Math.max(count, 0);
    return count;
  }

  @Override
  public synchronized long read(ByteBuffer[] into, int offset, int length) throws IOException {
    long start = position;
    for (int i = offset; i < offset + length; i++) {
      read(into[i]);
    }
    return start >= size() ? -1 : position - start;
  }

  @Override
  public long transferTo(long from, long count, WritableByteChannel target) throws IOException {
    return target.write(range(from, count));
  }

  @Override
  public synchronized long position() {
    return position;
  }

  @Override
  public synchronized FileChannel position(long newPosition) {
    if (newPosition < 0) {
      throw new IllegalArgumentException("Negative position " + newPosition);
    }
    position = newPosition;
    return this;
  }

  @Override
  public long size() throws IOException {
    if (!isOpen()) {
      throw new ClosedChannelException();
    }
    return content.limit();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public long write(ByteBuffer[] from, int offset, int length) {
    throw new NonWritableChannelException();
  }

  @Override
  public int write(ByteBuffer from, long at) {
    throw new NonWritableChannelException();
  }

  @Override
  public long transferFrom(ReadableByteChannel from, long at, long count) {
    throw new NonWritableChannelException();
  }

  @Override
  public FileChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public void force(boolean metadata) {}

  @Override
  public MappedByteBuffer map(MapMode mode, long from, long size) {
    throw BytesProvider.unsupported();
  }

  @Override
  public FileLock lock(long from, long size, boolean shared) {
    throw BytesProvider.unsupported();
  }

  @Override
  public FileLock tryLock(long from, long size, boolean shared) {
    throw BytesProvider.unsupported();
  }

  @Override
  protected void implCloseChannel() {}

  /** As much of the range as there is. */
  private ByteBuffer range(long from, long count) throws IOException {
    if (from < 0 || count < 0) {
      throw new IllegalArgumentException("Negative range: " + count + " bytes at " + from);
    }
    int start = (int) Math.min(from, size());
    return content.slice(start, (int) Math.min(count, size() - start)).asReadOnlyBuffer();
  }
}
