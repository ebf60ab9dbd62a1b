package dev.pmsim.cli.internal.adb;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a connection, as a pair of blocking byte streams. Each side may send its next WRITE
 * only after the other's OKAY, so a slow service slows its client instead of filling the heap.
 *
 * <p>Both directions have some slack, as a device's pipes do. Without it, a client that writes all
 * its input before it reads would wait for a service that waits for it.
 */
final class Channel {
  static final int SLACK = 128 * 1024;

  final int localId;
  final int remoteId;
  private final Link link;

  private final Deque<byte[]> inbox = new ArrayDeque<>();
  private byte @Nullable [] beingRead;
  private int queuedBytes;
  private int okaysOwed;
  private boolean inputDropped;

  private final ByteArrayOutputStream outbox = new ByteArrayOutputStream();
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
    dropInput();
    sendWhatIsDue();
    drain();
  }

  void onWrite(byte[] payload) throws IOException {
    link.reserve(payload);
    synchronized (this) {
      okaysOwed++;
      if (inputDropped || closedByClient) {
        link.release(payload);
      } else {
        inbox.add(payload);
        queuedBytes += payload.length;
        notifyAll();
      }
    }
    sendWhatIsDue();
  }

  void onOkay() throws IOException {
    synchronized (this) {
      awaitingOkay = false;
      notifyAll();
    }
    sendWhatIsDue();
  }

  /** The service still gets what was sent before. */
  synchronized void onClose() {
    closedByClient = true;
    notifyAll();
  }

  /** Fails both streams from now on. */
  synchronized void abort() {
    aborted = true;
    dropInput();
    notifyAll();
  }

  /** Sends outside the lock, because the socket may block and {@link #abort} must not. */
  private void sendWhatIsDue() throws IOException {
    for (Frame frame = nextDue(); frame != null; frame = nextDue()) {
      link.send(frame);
    }
  }

  private synchronized @Nullable Frame nextDue() {
    if (isOpen() && okaysOwed > 0 && queuedBytes < SLACK) {
      okaysOwed--;
      return new Frame(Frame.OKAY, localId, remoteId);
    }
    if (!isOpen() || awaitingOkay || outbox.size() == 0) {
      return null;
    }
    byte[] payload = outbox.toByteArray();
    outbox.reset();
    awaitingOkay = true;
    notifyAll();
    return new Frame(Frame.WRITE, localId, remoteId, payload);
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

  private synchronized void dropInput() {
    inputDropped = true;
    inbox.forEach(link::release);
    inbox.clear();
    queuedBytes = 0;
    releaseCurrent();
  }

  private synchronized void releaseCurrent() {
    if (beingRead != null) {
      link.release(beingRead);
      beingRead = null;
    }
  }

  /** Waits for room, and returns how many of the bytes it took. */
  private synchronized int offer(byte[] source, int offset, int length) throws IOException {
    int capacity = Math.min(SLACK, link.maxPayload());
    while (outbox.size() >= capacity && isOpen()) {
      await();
    }
    requireOpen();
    int count = Math.min(length, capacity - outbox.size());
    outbox.write(source, offset, count);
    return count;
  }

  private synchronized void drain() throws IOException {
    while ((awaitingOkay || outbox.size() > 0) && isOpen()) {
      await();
    }
    requireOpen();
  }

  private synchronized void requireOpen() throws IOException {
    if (!isOpen()) {
      throw gone();
    }
  }

  private synchronized boolean isOpen() {
    return !aborted && !closedByClient;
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
        sendWhatIsDue();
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
      for (int sent = 0; sent < length; ) {
        sent += offer(source, offset + sent, length - sent);
        sendWhatIsDue();
      }
    }

    @Override
    public void flush() throws IOException {
      requireOpen();
    }

    @Override
    public void close() throws IOException {
      drain();
    }
  }
}
