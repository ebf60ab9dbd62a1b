package dev.pmsim.fs.internal;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Private state as a store hands it out: locked, stopped by a power cut, and with names checked.
 */
final class GuardedState implements PrivateState {
  /** What the file system itself keeps in .pmsim. */
  static final Set<String> RESERVED =
      Set.of(
          HostRoots.FORMAT,
          HostRoots.CREATING,
          RootLock.LOCK,
          RootLock.GUARD,
          Journal.NAME,
          Journal.NAME + ".tmp",
          HostState.SCRATCH,
          SharedMounts.NAME);

  private final Machine machine;

  GuardedState(Machine machine) {
    this.machine = machine;
  }

  @Override
  public byte @Nullable [] read(String name) throws DeviceFileException {
    synchronized (machine) {
      return state().read(checked(name));
    }
  }

  @Override
  public void write(String name, byte[] content) throws DeviceFileException {
    synchronized (machine) {
      stateToChange(name, true).write(name, content);
    }
  }

  @Override
  public List<String> list(String prefix) throws DeviceFileException {
    synchronized (machine) {
      return state().list(prefix);
    }
  }

  @Override
  public void delete(String name) throws DeviceFileException {
    synchronized (machine) {
      stateToChange(name, false).delete(name);
    }
  }

  private PrivateState state() {
    machine.checkRunning();
    return machine.disk.state();
  }

  private PrivateState stateToChange(String name, boolean needsSpace) throws DeviceFileException {
    PrivateState state = state();
    machine.faults.beforePrivateWrite(checked(name), needsSpace);
    return state;
  }

  private static String checked(String name) throws DeviceFileException {
    boolean plain = !name.isEmpty() && DevicePaths.normalize(name).equals("/" + name);
    if (!plain || name.indexOf('\0') >= 0 || RESERVED.contains(DevicePaths.parts(name).get(0))) {
      throw new DeviceFileException(Errno.EINVAL, name, "not a name for private state");
    }
    return name;
  }
}
