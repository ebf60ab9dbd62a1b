package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.TOYBOX_LISTINGS;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** {@code ls}, in toolbox's format or toybox's. Names come one to a line, as into a pipe. */
public final class Ls {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int BLOCK = 4096;

  private final Invocation call;
  private final Flags flags;
  private final ShellFiles files;
  private final boolean toybox;
  private boolean printed;
  private int status;

  private Ls(Invocation call) {
    this.call = call;
    this.flags = Flags.parse(call.arguments(), "1AFRadln", "");
    this.files = call.files();
    this.toybox = call.has(TOYBOX_LISTINGS);
  }

  public static int run(Invocation call) {
    return new Ls(call).run();
  }

  private int run() {
    List<String> names = flags.operands().isEmpty() ? List.of(".") : flags.operands();
    Map<String, FileStat> plain = new TreeMap<>();
    List<String> directories = new ArrayList<>();
    for (String name : names) {
      try {
        FileStat file = files.lstat(name);
        if (!flags.has('d') && (isLong() ? file.isDirectory() : files.isDirectory(name))) {
          directories.add(name);
        } else {
          plain.put(toybox || !isLong() ? name : file.name(), file);
        }
      } catch (DeviceFileException e) {
        fail((toybox ? "ls: " : "") + name + ": " + e.errno().text());
      }
    }
    print(plain);
    for (String directory : directories) {
      list(directory, flags.has('R') || (toybox && names.size() > 1));
    }
    return status;
  }

  private void list(String directory, boolean headed) {
    Map<String, FileStat> entries = new TreeMap<>();
    try {
      for (FileStat entry : files.list(directory)) {
        if (!entry.name().startsWith(".") || flags.has('a') || flags.has('A')) {
          entries.put(entry.name(), entry);
        }
      }
      if (toybox && flags.has('a')) {
        entries.put(".", files.stat(directory));
        entries.put("..", files.stat(directory + "/.."));
      }
    } catch (DeviceFileException e) {
      fail((toybox ? "ls: " + directory + ": " : "opendir failed, ") + e.errno().text());
      return;
    }
    if (headed) {
      if (printed || !toybox) {
        call.out().line("");
      }
      call.out().line(directory + ":");
      printed = true;
    }
    if (toybox && isLong()) {
      long blocks = entries.values().stream().mapToLong(e -> (size(e) + BLOCK - 1) / BLOCK).sum();
      call.out().line("total " + blocks * (BLOCK / 1024));
    }
    print(entries);
    entries.forEach(
        (name, entry) -> {
          if (flags.has('R') && entry.isDirectory() && !name.equals(".") && !name.equals("..")) {
            list(DevicePaths.child(directory, name), true);
          }
        });
  }

  private void print(Map<String, FileStat> entries) {
    printed |= !entries.isEmpty();
    Table table = new Table("<><<><<");
    entries.forEach(
        (name, file) -> {
          String marked = name + (flags.has('F') && file.isDirectory() ? "/" : "");
          String shown = marked + file.linkTarget().map(target -> " -> " + target).orElse("");
          if (!isLong()) {
            call.out().line(marked);
          } else if (toybox) {
            table.add(
                mode(file),
                links(file),
                nameOf(file.uid()),
                nameOf(file.gid()),
                size(file),
                TIME.format(file.mtime()),
                shown);
          } else {
            call.out()
                .line(
                    String.format(
                        Locale.ROOT,
                        "%s %-8s %-8s %8s %s %s",
                        mode(file),
                        nameOf(file.uid()),
                        nameOf(file.gid()),
                        file.isFile() ? file.size() : "",
                        TIME.format(file.mtime()),
                        shown));
          }
        });
    table.print(call.out());
  }

  private boolean isLong() {
    return flags.has('l') || flags.has('n');
  }

  private String nameOf(int id) {
    return flags.has('n') ? Integer.toString(id) : call.login().nameOf(id);
  }

  /** A directory is linked from its parent, from itself, and from each directory in it. */
  private long links(FileStat file) {
    try {
      return file.isDirectory()
          ? 2
              + call.device().context().files().entries(file.path()).stream()
                  .filter(FileStat::isDirectory)
                  .count()
          : 1;
    } catch (DeviceFileException goneMeanwhile) {
      return 1;
    }
  }

  private static long size(FileStat file) {
    return file.isDirectory() ? BLOCK : file.size() + file.linkTarget().orElse("").length();
  }

  private static String mode(FileStat file) {
    StringBuilder text = new StringBuilder(file.isDirectory() ? "d" : file.isSymlink() ? "l" : "-");
    for (int who = 0; who < 3; who++) {
      int bits = file.mode() >> (6 - 3 * who);
      boolean special = (file.mode() & (04000 >> who)) != 0;
      String execute = !special ? "-x" : who == 2 ? "Tt" : "Ss";
      text.append("-r".charAt(bits >> 2 & 1)).append("-w".charAt(bits >> 1 & 1));
      text.append(execute.charAt(bits & 1));
    }
    return text.toString();
  }

  private void fail(String message) {
    call.err().line(message);
    status = toybox ? 1 : 255;
  }
}
