package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.TOYBOX_LISTINGS;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.core.Storage;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.internal.DevicePaths;
import java.util.List;
import java.util.Locale;

/** {@code df}, for the two volumes that have a capacity. */
public final class Df {
  private static final String DATA = "/data";
  private static final String CARD = "/mnt/sdcard";

  private Df() {}

  public static int run(Invocation call) {
    boolean toybox = call.has(TOYBOX_LISTINGS);
    Flags flags = Flags.parse(call.arguments(), toybox ? "hk" : "", "");
    Storage storage = call.device().storage();
    List<String> mounted = storage.isCardMounted() ? List.of(DATA, CARD) : List.of(DATA);
    Table table = new Table(toybox ? "<>>>><" : "<>>><");
    boolean human = !toybox || flags.has('h');
    if (toybox) {
      table.add(
          "Filesystem",
          human ? "Size" : "1K-blocks",
          "Used",
          human ? "Avail" : "Available",
          "Use%",
          "Mounted on");
    } else {
      table.add("Filesystem", "Size", "Used", "Free", "Blksize");
    }
    int status = 0;
    for (String name : flags.operands().isEmpty() ? mounted : flags.operands()) {
      try {
        boolean card = flags.operands().isEmpty() ? name.equals(CARD) : isOnCard(call, name);
        Storage.Volume volume = card ? Storage.Volume.SD_CARD : Storage.Volume.INTERNAL;
        long size = storage.capacity(volume);
        long free = storage.freeBytes(volume);
        long used = size - free;
        if (toybox) {
          long percent = size == 0 ? 0 : (long) Math.ceil(100.0 * used / size);
          table.add(
              card ? "/dev/block/vold/public:179,1" : "/dev/block/by-name/userdata",
              amount(size, human),
              amount(used, human),
              amount(free, human),
              percent + "%",
              card ? CARD : DATA);
        } else {
          table.add(name, amount(size, true), amount(used, true), amount(free, true), 4096);
        }
      } catch (DeviceFileException e) {
        status = call.fail((toybox ? "df: '" + name + "'" : name) + ": " + e.errno().text());
      }
    }
    table.print(call.out());
    return status;
  }

  /** Emulated storage is a view of /data. */
  private static boolean isOnCard(Invocation call, String name) throws DeviceFileException {
    String path = call.files().stat(name).path();
    boolean card = DevicePaths.isWithin(path, CARD);
    if (!card && !DevicePaths.isWithin(path, DATA) && !DevicePaths.isWithin(path, "/storage")) {
      throw new NotSimulated("the size of the partition that holds " + name);
    }
    return card;
  }

  private static String amount(long bytes, boolean human) {
    if (!human) {
      return Long.toString(bytes / 1024);
    }
    double amount = bytes / 1024.0;
    int unit = 0;
    for (; amount >= 1024 && unit < 3; unit++) {
      amount /= 1024;
    }
    return String.format(Locale.ROOT, "%.1f%c", amount, "KMGT".charAt(unit));
  }
}
