package dev.pmsim.installd.internal;

import dev.pmsim.fs.PowerCut;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Answers the requests of one connection after another. It knows no socket. */
final class Dispatcher {
  final Dialect dialect;
  final InstalldFaults faults = new InstalldFaults();
  final List<InstalldListener> listeners = new CopyOnWriteArrayList<>();

  private final FileStore files;
  private final boolean besideDevice;
  private final CommandSet commands;

  Dispatcher(FileStore files, Dialect dialect, boolean besideDevice) {
    this.files = files;
    this.dialect = dialect;
    this.besideDevice = besideDevice;
    this.commands = CommandSet.of(files, dialect);
  }

  /**
   * Serves a client until the daemon dies, and says what follows that.
   *
   * @throws IOException when the client leaves or sends a bad frame
   */
  InstalldFaults.Aftermath serve(ByteChannel client) throws IOException {
    Frames.Source source = client::read;
    while (true) {
      String request = Frames.read(source);
      for (InstalldListener listener : listeners) {
        listener.onRequest(request);
      }
      InstalldFaults.Death death = faults.nextCommand();
      boolean diesFirst = death != null && death.moment() == InstalldFaults.Moment.BEFORE_EFFECT;
      String answer = diesFirst ? null : answer(request);
      String reply = death == null ? answer : null;
      for (InstalldListener listener : listeners) {
        listener.onReply(request, reply);
      }
      if (reply == null) {
        return death == null ? InstalldFaults.Aftermath.RESTART : death.aftermath();
      }
      for (ByteBuffer frame = Frames.encode(reply); frame.hasRemaining(); ) {
        client.write(frame);
      }
    }
  }

  /** The reply; null if the daemon does not live to give one. */
  private @Nullable String answer(String text) {
    try {
      String data = execute(new Request(text, dialect));
      return data.isEmpty() ? "0" : "0 " + data;
    } catch (CommandFailure e) {
      report(text, e);
      return e.aborts() ? null : Integer.toString(e.status());
    } catch (IOException e) {
      report(text, e);
      return "-1";
    } catch (PowerCut e) {
      return null;
    }
  }

  private String execute(Request request) throws CommandFailure, IOException {
    if (faults.shouldFail(request.command())) {
      throw new CommandFailure("injected failure");
    }
    if (besideDevice) {
      files.exchangeWithOtherProcess();
    }
    return commands.execute(request);
  }

  private void report(String request, Exception failure) {
    for (InstalldListener listener : listeners) {
      listener.onFailure(request, String.valueOf(failure.getMessage()));
    }
  }
}
