package dev.pmsim.cli.internal.host.serve;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns SIGINT, SIGTERM and SIGHUP into a return from {@link #await}, and holds the JVM's exit back
 * until the work is wound up.
 */
public final class StopSignal implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 15;

  private final CountDownLatch signalled = new CountDownLatch(1);
  private final CountDownLatch woundUp = new CountDownLatch(1);
  private final Thread hook = new Thread(this::onSignal, "pmsim-stop");
  private volatile int status = CommandFailure.FAILED;

  /** Until this is called, a signal ends the process at once. */
  public void arm() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public void await() throws InterruptedException {
    signalled.await();
  }

  /** Has the process exit with 0: being told to stop is how a server is meant to end. */
  public void stoppedCleanly() {
    status = 0;
  }

  @Override
  public void close() {
    woundUp.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyRunning) {
      // The hook ends the process.
    }
  }

  private void onSignal() {
    signalled.countDown();
    try {
      woundUp.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(status);
  }
}
