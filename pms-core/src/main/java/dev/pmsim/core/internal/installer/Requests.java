package dev.pmsim.core.internal.installer;

import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.installd.internal.Frames;
import dev.pmsim.installd.internal.InstalldListener;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Turns words into a request, and a reply into its data or an exception. */
final class Requests {
  final List<InstalldListener> listeners = new CopyOnWriteArrayList<>();

  private final InstallerConnection connection;
  private final FileStore files;
  private final boolean escapes;
  private final boolean otherProcess;

  Requests(InstallerConnection connection, FileStore files, boolean escapes, boolean otherProcess) {
    this.connection = connection;
    this.files = files;
    this.escapes = escapes;
    this.otherProcess = otherProcess;
  }

  /** Sends a command and returns what follows the status. Null goes as "!", booleans as 1 or 0. */
  synchronized String send(String command, @Nullable Object... arguments)
      throws InstallerException {
    String request = format(command, arguments);
    for (InstalldListener listener : listeners) {
      listener.onRequest(request);
    }
    String reply = null;
    try {
      reply = transact(request);
    } catch (IOException e) {
      if (files.faults().isPowerCut()) {
        throw new PowerCut("The power was cut during \"" + request + "\"");
      }
      throw new InstallerException(request, e);
    } finally {
      for (InstalldListener listener : listeners) {
        listener.onReply(request, reply);
      }
    }
    if (!reply.equals("0") && !reply.startsWith("0 ")) {
      throw new InstallerException(request, reply);
    }
    return reply.substring(1).strip();
  }

  /** As {@link #send}, for a command that deletes or empties: absent paths are no failure. */
  void sendUnlessAbsent(List<String> paths, String command, @Nullable Object... arguments)
      throws InstallerException {
    try {
      send(command, arguments);
    } catch (InstallerException e) {
      for (String path : paths) {
        if (files.findNoFollow(path) != null) {
          throw e;
        }
      }
    }
  }

  AppSize sendForSize(String command, @Nullable Object... arguments) throws InstallerException {
    String data = send(command, arguments);
    String[] sizes = (data + " 0").split(" ");
    try {
      return new AppSize(
          Long.parseLong(sizes[0]),
          Long.parseLong(sizes[1]),
          Long.parseLong(sizes[2]),
          Long.parseLong(sizes[3]));
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw new InstallerException(format(command, arguments), "0 " + data);
    }
  }

  private String transact(String request) throws IOException {
    if (!otherProcess) {
      return connection.transact(request);
    }
    files.exchangeWithOtherProcess();
    try {
      return connection.transact(request);
    } finally {
      files.exchangeWithOtherProcess();
    }
  }

  private String format(String command, @Nullable Object... arguments) throws InstallerException {
    StringBuilder request = new StringBuilder(command);
    for (Object argument : arguments) {
      String word = escapes ? Frames.escape(wordFor(argument)) : wordFor(argument);
      request.append(' ').append(word);
      for (int i = 0; i < word.length(); i++) {
        // installd would see other arguments than the ones meant.
        if (word.charAt(i) == '\0' || Frames.isSeparator(word.charAt(i))) {
          throw new InstallerException(
              request.toString(),
              new ProtocolException("its protocol cannot carry white space in an argument"));
        }
      }
    }
    return request.toString();
  }

  private static String wordFor(@Nullable Object argument) {
    if (argument instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    return argument == null || argument.equals("") ? "!" : argument.toString();
  }
}
