package dev.pmsim.cli.internal.adb;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a connection, as a pair of blocking byte streams. Each side may send its next WRITE
 * only after the other's OKAY, and ours is sent when the service starts on a payload; so a slow
 * service slows its client instead of filling the heap.
 */
final class Channel {
  private static final int MAX_WRITE = 128 * 1024;

  final int localId;
  final int remoteId;
  private final Link link;

  private final Deque<byte[]> inbox = new ArrayDeque<>();
  private byte @Nullable [] beingRead;
  private int queuedBytes;
  private boolean awaitingOkay;
  private boolean closedByClient;
  private boolean aborted;

  Channel(int localId, int remoteId, Link link) {
    this.localId = localId;
    this.remoteId = remoteId;
    this.link = link;
  }

  /** Runs a service to its end, and waits until the client has taken its output. */
  void serve(Service service) throws IOException {
    service.run(new Input(), new Output());
    awaitOkay();
  }

  void onWrite(byte[] payload) throws IOException {
    link.reserve(payload);
    synchronized (this) {
      if (aborted || closedByClient) {
        link.release(payload);
        return;
      }
      inbox.add(payload);
      queuedBytes += payload.length;
      notifyAll();
    }
  }

  synchronized void onOkay() {
    awaitingOkay = false;
    notifyAll();
  }

  /** The service still gets what was sent before. */
  synchronized void onClose() {
    closedByClient = true;
    notifyAll();
  }

  /** Fails both streams from now on, and drops what is unread. */
  synchronized void abort() {
    aborted = true;
    inbox.forEach(link::release);
    inbox.clear();
    queuedBytes = 0;
    releaseCurrent();
    notifyAll();
  }

  synchronized boolean isOpen() {
    return !aborted && !closedByClient;
  }

  private synchronized byte @Nullable [] take() throws IOException {
    releaseCurrent();
    while (inbox.isEmpty() && isOpen()) {
      await();
    }
    if (aborted) {
      throw gone();
    }
    beingRead = inbox.poll();
    queuedBytes -= beingRead == null ? 0 : beingRead.length;
    return beingRead;
  }

  private synchronized void releaseCurrent() {
    if (beingRead != null) {
      link.release(beingRead);
      beingRead = null;
    }
  }

  private synchronized void awaitOkay() throws IOException {
    while (awaitingOkay && isOpen()) {
      await();
    }
    if (!isOpen()) {
      throw gone();
    }
  }

  private synchronized void takeTurn() throws IOException {
    awaitOkay();
    awaitingOkay = true;
  }

  @SuppressWarnings("WaitNotInLoop") // Each caller loops.
  private void await() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private static IOException gone() {
    return new IOException("Broken pipe");
  }

  private final class Input extends BulkInput {
    private ByteBuffer current = ByteBuffer.allocate(0);

    @Override
    int readSome(byte[] target, int offset, int length) throws IOException {
      while (!current.hasRemaining()) {
        current = ByteBuffer.allocate(0); // The last payload must not stay while we wait.
        byte[] payload = take();
        if (payload == null) {
          return -1;
        }
        current = ByteBuffer.wrap(payload);
        if (isOpen()) {
          link.send(new Frame(Frame.OKAY, localId, remoteId));
        }
      }
      int count = Math.min(length, current.remaining());
      current.get(target, offset, count);
      return count;
    }

    @Override
    public int available() {
      synchronized (Channel.this) {
        return current.remaining() + queuedBytes;
      }
    }
  }

  private final class Output extends BulkOutput {
    @Override
    public void write(byte[] source, int offset, int length) throws IOException {
      int step = Math.min(link.maxPayload(), MAX_WRITE);
      for (int at = offset; at < offset + length; at += step) {
        byte[] payload = Arrays.copyOfRange(source, at, Math.min(at + step, offset + length));
        takeTurn();
        link.send(new Frame(Frame.WRITE, localId, remoteId, payload));
      }
    }

    @Override
    public void flush() throws IOException {
      awaitOkay();
    }
  }
}
