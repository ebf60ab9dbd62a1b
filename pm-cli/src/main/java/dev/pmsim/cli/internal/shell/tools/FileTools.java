package dev.pmsim.cli.internal.shell.tools;

import static dev.pmsim.platform.internal.Rule.TOYBOX_FILE_TOOLS;

import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ShellFiles;
import dev.pmsim.cli.internal.shell.process.Signal;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Errno;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** {@code cat}, {@code rm}, {@code mkdir} and the other tools that work on each file named. */
public final class FileTools {
  private static final int TOOLBOX_FAILURE = 255;

  private interface Action {
    void apply(String name) throws IOException;
  }

  private final String tool;
  private final Invocation call;
  private final ShellFiles files;

  private FileTools(String tool, Invocation call) {
    this.tool = tool;
    this.call = call;
    this.files = call.files();
  }

  public static int run(String tool, Invocation call) {
    return new FileTools(tool, call).run();
  }

  private int run() {
    String simulated = tool.equals("rm") ? "frR" : tool.equals("mkdir") ? "p" : "";
    Flags flags = Flags.parse(call.arguments(), simulated, "");
    List<String> names = flags.operands();
    return switch (tool) {
      case "cat" -> Lines.eachInput(call, tool, names, (name, in) -> copyToStdout(in)) ? 0 : 1;
      case "rm" -> flags.has('f') && names.isEmpty() ? 0 : each(names, name -> remove(name, flags));
      case "rmdir" -> each(names, name -> files.delete(name + "/"));
      case "mkdir" -> each(names, flags.has('p') ? this::mkdirs : files::mkdir);
      case "touch" -> each(names, name -> files.touch(name, call.device().now()));
      case "chmod" -> chmod(names);
      default -> copyOrMove(names);
    };
  }

  private int each(List<String> names, Action action) {
    if (names.isEmpty()) {
      throw new UsageException("Needs 1 argument");
    }
    int status = 0;
    for (String name : names) {
      try {
        action.apply(name);
      } catch (IOException e) {
        if (!call.has(TOYBOX_FILE_TOOLS)) {
          String what =
              tool.equals("chmod")
                  ? "Unable to chmod " + name + ": "
                  : tool + " failed for " + name + ", ";
          call.err().line(what + ShellFiles.reason(e));
          return TOOLBOX_FAILURE;
        }
        String shown = tool.equals("mkdir") || tool.equals("touch") ? "'" + name + "'" : name;
        status = call.fail(tool + ": " + shown + ": " + ShellFiles.reason(e));
      }
    }
    return status;
  }

  private void copyToStdout(InputStream in) throws IOException {
    byte[] buffer = new byte[32 * 1024];
    for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
      Signal.checkInterrupt();
      call.out().write(buffer, length);
      call.out().flush();
    }
  }

  private void remove(String name, Flags flags) throws DeviceFileException {
    FileStat file;
    try {
      file = files.lstat(name);
    } catch (DeviceFileException e) {
      if (flags.has('f') && e.errno() == Errno.ENOENT) {
        return;
      }
      throw e;
    }
    if (file.isDirectory() && !flags.has('r') && !flags.has('R')) {
      throw new DeviceFileException(Errno.EISDIR, name);
    } else if (List.of(".", "..").contains(DevicePaths.name(name)) || file.path().equals("/")) {
      throw new DeviceFileException(Errno.EINVAL, name);
    }
    removeTree(file);
  }

  private void removeTree(FileStat file) throws DeviceFileException {
    if (file.isDirectory()) {
      for (FileStat entry : files.list(file.path())) {
        removeTree(entry);
      }
    }
    files.delete(file.path());
  }

  private void mkdirs(String name) throws DeviceFileException {
    String path = "/";
    for (String part : DevicePaths.parts(files.absolute(name))) {
      path = DevicePaths.child(path, part);
      if (!files.isDirectory(path)) {
        files.mkdir(path);
      }
    }
  }

  private int chmod(List<String> words) {
    if (words.size() < 2) {
      throw new UsageException("Needs 2 arguments");
    } else if (!words.get(0).matches("0?[0-7]{1,4}")) {
      throw new NotSimulated("a mode that is not octal");
    }
    int mode = Integer.parseInt(words.get(0), 8);
    return each(words.subList(1, words.size()), name -> files.chmod(name, mode));
  }

  private int copyOrMove(List<String> names) {
    if (names.size() < 2) {
      throw new UsageException("Needs 2 arguments");
    }
    String target = names.get(names.size() - 1);
    boolean intoDirectory = files.isDirectory(target);
    if (names.size() > 2 && !intoDirectory) {
      throw new UsageException("'" + target + "' not directory");
    }
    return each(
        names.subList(0, names.size() - 1),
        from -> {
          String to = intoDirectory ? DevicePaths.child(target, DevicePaths.name(from)) : target;
          if (tool.equals("mv")) {
            move(from, to);
          } else {
            copy(from, to);
          }
        });
  }

  private void move(String from, String to) throws IOException {
    try {
      files.rename(from, to);
    } catch (DeviceFileException e) {
      if (e.errno() != Errno.EXDEV) {
        throw e;
      }
      copy(from, to);
      files.delete(from);
    }
  }

  private void copy(String from, String to) throws IOException {
    FileStat existing = files.find(to);
    if (existing != null && existing.path().equals(files.stat(from).path())) {
      throw new UsageException("'" + from + "' is '" + to + "'");
    }
    try (InputStream in = files.read(from)) {
      try (OutputStream out = files.write(to, false)) {
        in.transferTo(out);
      } catch (DeviceFileException e) {
        throw new UsageException(to + ": " + e.errno().text());
      }
    }
  }
}
