package dev.pmsim.fs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import java.util.Arrays;

/** Passes the mount table from the process that holds a root to one that has joined it. */
final class SharedMounts {
  static final String NAME = "mounts";

  private SharedMounts() {}

  static void exchange(Machine machine, HostDisk disk) throws DeviceFileException {
    disk.exchange();
    machine.mounts.forgetUsage();
    byte[] published = disk.state().read(NAME);
    if (!disk.isGuest()) {
      byte[] current = describe(machine.mounts).getBytes(UTF_8);
      if (!Arrays.equals(published, current)) {
        disk.state().write(NAME, current);
      }
    } else if (published != null) {
      adopt(new String(published, UTF_8), machine.mounts);
    }
  }

  /** One line per mount, with tabs between the fields. */
  private static String describe(MountTable mounts) {
    StringBuilder text = new StringBuilder();
    for (String point : mounts.readOnlyMounts()) {
      text.append("ro\t").append(point).append('\n');
    }
    for (Volume volume : mounts.volumes()) {
      text.append(volume.isMounted() ? "mounted\t" : "unmounted\t").append(volume.name());
      text.append('\t').append(volume.capacity());
      text.append('\t').append(String.join("\t", volume.mountPoints())).append('\n');
    }
    return text.toString();
  }

  private static void adopt(String text, MountTable mounts) throws DeviceFileException {
    mounts.clear();
    try {
      for (String line : text.lines().toList()) {
        String[] fields = line.split("\t");
        if (fields[0].equals("ro")) {
          mounts.mountReadOnly(fields[1]);
        } else {
          String[] points = Arrays.copyOfRange(fields, 3, fields.length);
          mounts
              .addVolume(fields[1], Long.parseLong(fields[2]), points)
              .setMounted(fields[0].equals("mounted"));
        }
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new DeviceFileException(Errno.EINVAL, Disk.PRIVATE_DIR + "/" + NAME, "damaged");
    }
  }
}
