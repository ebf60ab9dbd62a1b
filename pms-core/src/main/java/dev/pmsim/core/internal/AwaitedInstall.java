package dev.pmsim.core.internal;

import static java.util.Objects.requireNonNull;

import dev.pmsim.core.InstallObserver;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.internal.os.DeviceClock;
import dev.pmsim.fs.PowerCut;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The observer of an install whose caller waits for it. */
final class AwaitedInstall implements InstallObserver {
  /** How long a silent verifier is waited for before a stopped clock is moved on. */
  private static final long PATIENCE_MILLIS = 250;

  private final PackageManagerService service;
  private final CountDownLatch done = new CountDownLatch(1);
  private volatile @Nullable InstallResult result;

  AwaitedInstall(PackageManagerService service) {
    if (service.handler.isCurrentThread() || service.store.isLockedByCurrentThread()) {
      throw new IllegalStateException(
          "A listener, observer or verifier cannot wait for an install; use installPackage");
    }
    this.service = service;
  }

  @Override
  public void packageInstalled(InstallResult outcome) {
    result = outcome;
    done.countDown();
  }

  InstallResult await() {
    DeviceClock clock = service.device.clock();
    try {
      for (long seen = clock.millis();
          !done.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
          seen = clock.millis()) {
        // Nobody else can move the clock of a test whose one thread waits here.
        if (clock.millis() == seen) {
          service.handler.idleUntilNextDelay().ifPresent(clock::advance);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while waiting for an install, which goes on", e);
    }
    if (service.device.files().faults().isPowerCut()) {
      throw new PowerCut("The power was cut during an install");
    }
    return requireNonNull(result);
  }
}
