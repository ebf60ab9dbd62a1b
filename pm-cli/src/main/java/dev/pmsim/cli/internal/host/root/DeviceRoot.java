package dev.pmsim.cli.internal.host.root;

import dev.pmsim.cli.internal.host.device.PushedApks;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.GlobalOption;
import dev.pmsim.cli.internal.host.io.Invocation;
import dev.pmsim.cli.internal.host.serve.ServeAddress;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.internal.Devices;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The directory of the device that a command means.
 *
 * @param name as the user gave it
 */
public record DeviceRoot(Path path, String name) {
  private static final long RETRY_MILLIS = 25;

  /** What to do with a root, whoever turns out to have it. */
  public interface Use {
    /** Called with the root's files before the boot. */
    default void beforeBoot(FileStore files) {}

    /** This process has the device, and has just booted it. Returns the exit status. */
    int own(SimulatedDevice device) throws IOException;

    /** A server has the device. Returns the exit status, or nothing to go on waiting. */
    OptionalInt served(ServeAddress address) throws IOException;
  }

  public static DeviceRoot of(
      Invocation invocation, Map<String, String> environment, Console console) {
    String name = invocation.value(GlobalOption.ROOT);
    if (name == null) {
      name = environment.getOrDefault("PMSIM_ROOT", "");
    }
    name = name.isEmpty() ? "./device" : name;
    return new DeviceRoot(console.path(name), name);
  }

  /**
   * Waits for this command's turn. It asks again and again rather than queue for the lock, because
   * the process that gets the lock next may be a server, which never gives it back.
   */
  public int use(Console console, Use use) throws IOException {
    for (boolean waited = false; ; waited = true) {
      ServeAddress address = ServeAddress.find(path);
      if (address != null) {
        endWait(console, waited);
        OptionalInt status = use.served(address);
        if (status.isPresent()) {
          return status.getAsInt();
        }
      } else {
        try (SimulatedDevice device = tryOpen(use)) {
          if (device != null) {
            endWait(console, waited);
            ServeAddress.clear(path);

            return use.own(device);
          }
        }
      }
      if (!waited) {
        console.progress("pmsim: waiting for another command to finish with " + name);
      }
      pause();
    }
  }

  /** Whether pmsim did not make it, so that it is read through an overlay. */
  boolean isForeign() throws IOException {
    return FileStores.kindOf(path) == FileStores.RootKind.OTHER;
  }

  private @Nullable SimulatedDevice tryOpen(Use use) {
    try {
      if (FileStores.kindOf(path) == FileStores.RootKind.EMPTY) {
        throw CommandFailure.usage(
            "there is no device in "
                + name
                + "; make one with 'pmsim init', or name one with --root");
      }
      return (SimulatedDevice) Devices.open(path, DeviceConfig.defaults(), new Opening(use));
    } catch (Busy busy) {
      return null;
    } catch (IOException e) {
      throw CommandFailure.usage(CommandFailure.describe(e));
    }
  }

  private static void endWait(Console console, boolean waited) {
    if (waited) {
      console.progress("");
    }
  }

  private static void pause() throws IOException {
    try {
      Thread.sleep(RETRY_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for the device", e);
    }
  }

  private record Opening(Use use) implements Devices.Hooks {
    @Override
    public void onWait() {
      throw new Busy();
    }

    @Override
    public void beforeBoot(FileStore files) throws IOException {
      PushedApks.sweep(files);
      use.beforeBoot(files);
    }
  }

  private static final class Busy extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
