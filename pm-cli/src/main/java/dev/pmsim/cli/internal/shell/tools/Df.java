package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.DF_TENTHS;
import static dev.pmsim.platform.internal.Rule.TOYBOX_LISTINGS;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.core.Storage;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import java.util.List;
import java.util.Locale;

/** {@code df}, for the two volumes that have a capacity. */
public final class Df {
  private static final String DATA = "/data";
  private static final int BLOCK_SIZE = 4096;

  private final Invocation call;
  private final Storage storage;
  private final boolean toybox;
  private final Flags flags;
  private final boolean human;
  private final Table table;

  private Df(Invocation call) {
    this.call = call;
    this.storage = call.device().storage();
    this.toybox = call.has(TOYBOX_LISTINGS);
    this.flags = Flags.parse(call.arguments(), toybox ? "hk" : "", "");
    this.human = !toybox || flags.has('h');
    this.table = new Table("<>>>><");
  }

  public static int run(Invocation call) {
    return new Df(call).run();
  }

  private int run() {
    if (toybox) {
      String size = human ? "Size" : "1K-blocks";
      table.add("Filesystem", size, "Used", human ? "Avail" : "Available", "Use%", "Mounted on");
    } else {
      printToolboxRow("Filesystem", "Size", "Used", "Free", "Blksize");
    }
    FileStat link = call.device().context().files().find("/sdcard");
    String card = link == null ? "/mnt/sdcard" : link.path();
    List<String> mounted = storage.isCardMounted() ? List.of(DATA, card) : List.of(DATA);
    int status = 0;
    for (String name : flags.operands().isEmpty() ? mounted : flags.operands()) {
      try {
        String path = mounted.contains(name) ? name : call.files().stat(name).path();
        if (DevicePaths.isWithin(path, card)) {
          add(name, Storage.Volume.SD_CARD, "/dev/block/vold/public:179,1", card);
        } else if (DevicePaths.isWithin(path, DATA)) {
          add(name, Storage.Volume.INTERNAL, "/dev/block/by-name/userdata", DATA);
        } else {
          throw new NotSimulated("the size of the partition that holds " + name);
        }
      } catch (DeviceFileException e) {
        status = call.fail((toybox ? "df: '" + name + "'" : name) + ": " + e.errno().text());
      }
    }
    table.print(call.out());
    return status;
  }

  private void add(String name, Storage.Volume volume, String disk, String mountPoint) {
    long size = storage.capacity(volume);
    long free = storage.freeBytes(volume);
    long used = size - free;
    if (toybox) {
      long percent = size == 0 ? 0 : (long) Math.ceil(100.0 * used / size);
      table.add(disk, amount(size), amount(used), amount(free), percent + "%", mountPoint);
    } else {
      printToolboxRow(name, amount(size), amount(used), amount(free), BLOCK_SIZE);
    }
  }

  private void printToolboxRow(Object... cells) {
    String format = call.has(DF_TENTHS) ? "%-20s  %7s  %7s  %7s   %s" : "%-20s  %5s  %5s  %5s   %s";
    call.out().line(String.format(Locale.ROOT, format, cells));
  }

  private String amount(long bytes) {
    if (!human) {
      return Long.toString(bytes / 1024);
    }
    double amount = bytes / 1024.0;
    int unit = 0;
    for (; amount > 1024 && unit < 3; unit++) {
      amount /= 1024;
    }
    String number =
        call.has(DF_TENTHS)
            ? String.format(Locale.ROOT, "%.1f", amount)
            : Long.toString((long) amount);
    return number + "KMGT".charAt(unit);
  }
}
