package dev.pmsim.core.internal;

import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.os.ServiceManager;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One boot of a device: what init does, then the system server, then its package manager. */
public final class SystemServer implements AutoCloseable {
  private final ServiceManager services;
  private final Installer installer;

  private SystemServer(ServiceManager services, Installer installer) {
    this.services = services;
    this.installer = installer;
  }

  /** {@code scanned} is null except for a device that starts as the twin of an earlier one. */
  static SystemServer main(Hardware hardware, @Nullable FirstBoot scanned) throws IOException {
    DeviceContext device = hardware.powerOn();
    ServiceManager services = new ServiceManager();
    PackageManagerService packageManager = null;
    try {
      device.log().print('I', "SystemServer", "Package Manager");
      if (scanned == null) {
        packageManager = PackageManagerService.main(device, hardware, services);
      } else {
        packageManager = PackageManagerService.resume(device, hardware, services, scanned);
      }
      return new SystemServer(services, device.installer());
    } finally {
      if (packageManager == null) {
        device.installer().close();
      }
    }
  }

  PackageManagerService packageManager() {
    return services.getService("package", PackageManagerService.class);
  }

  @Override
  public void close() {
    try {
      packageManager().close();
    } finally {
      installer.close();
    }
  }
}
