package dev.pmsim.cli.internal.adb;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** What the channels of one connection share: the way to the client, and room for its input. */
final class Link {
  static final int MAX_UNREAD_BYTES = 24 * 1024 * 1024;
  private static final int OVERHEAD_PER_PAYLOAD = 64;

  private final OutputStream out;
  private final Duration patience;
  private final Semaphore room = new Semaphore(MAX_UNREAD_BYTES);
  private volatile int maxPayload;

  Link(OutputStream out, Duration patience) {
    this.patience = patience;
    this.out = out;
  }

  /** The largest payload that both sides take; 0 before the handshake. */
  int maxPayload() {
    return maxPayload;
  }

  void agreeOn(int maxPayload) {
    this.maxPayload = maxPayload;
  }

  synchronized void send(Frame frame) throws IOException {
    out.write(frame.toBytes());
    out.flush();
  }

  /**
   * Waits for room to queue a payload. Some clients do not wait for OKAY, and TCP holds those back
   * meanwhile. The wait is limited because a reader that waits cannot see its client leave.
   */
  void reserve(byte[] payload) throws IOException {
    try {
      if (!room.tryAcquire(
          payload.length + OVERHEAD_PER_PAYLOAD, patience.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new ProtocolException("more than " + MAX_UNREAD_BYTES + " bytes that nothing reads");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  void release(byte[] payload) {
    room.release(payload.length + OVERHEAD_PER_PAYLOAD);
  }
}
