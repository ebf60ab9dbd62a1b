package dev.pmsim.installd;

import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.installd.internal.Dialect;
import dev.pmsim.installd.internal.Installd;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs installd on a device root until the process is ended. */
public final class InstalldMain {
  private static final String USAGE = "usage: installd --root DIR --socket PATH --api LEVEL";

  private InstalldMain() {}

  /** Prints "listening on PATH" when ready. Exits with 2 for bad arguments, 1 for a failure. */
  public static void main(String[] args) throws InterruptedException {
    if (List.of(args).contains("--help")) {
      System.out.println(USAGE);
      return;
    }
    try {
      serve(parse(args));
    } catch (IllegalArgumentException e) {
      System.err.println("installd: " + e.getMessage() + "\n" + USAGE);
      System.exit(2);
    } catch (IOException e) {
      System.err.println("installd: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void serve(Map<String, String> options) throws IOException, InterruptedException {
    Dialect dialect = Dialect.ofLevel(level(required(options, "--api")));
    Path root = Path.of(required(options, "--root"));
    Path socket = Path.of(required(options, "--socket"));
    try (FileStore files = FileStores.join(root, InstantSource.system());
        Installd daemon = Installd.startBesideDevice(files, dialect, socket)) {
      Runtime.getRuntime().addShutdownHook(new Thread(daemon::close));
      System.out.println("listening on " + socket);
      daemon.awaitStop();
    }
  }

  private static Map<String, String> parse(String[] args) {
    Map<String, String> options = new HashMap<>();
    for (int i = 0; i < args.length; i += 2) {
      if (!List.of("--root", "--socket", "--api").contains(args[i])) {
        throw new IllegalArgumentException("unknown option " + args[i]);
      }
      if (i + 1 == args.length) {
        throw new IllegalArgumentException(args[i] + " needs a value");
      }
      options.put(args[i], args[i + 1]);
    }
    return options;
  }

  private static String required(Map<String, String> options, String name) {
    String value = options.get(name);
    if (value == null) {
      throw new IllegalArgumentException(name + " is missing");
    }
    return value;
  }

  private static int level(String text) {
    try {
      return Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("--api needs a number, not " + text, e);
    }
  }
}
