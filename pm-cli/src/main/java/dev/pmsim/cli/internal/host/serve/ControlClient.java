package dev.pmsim.cli.internal.host.serve;

import dev.pmsim.cli.internal.host.io.Console;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import java.util.OptionalInt;

/** Has a served device run a command for this process. */
public final class ControlClient {
  private static final int CHUNK = 64 << 10;

  private ControlClient() {}

  /** Returns the exit status, or nothing if the server was stopping and never began the command. */
  public static OptionalInt run(ServeAddress address, List<String> arguments, Console console)
      throws IOException {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      ControlLink link;
      try {
        socket.connect(new InetSocketAddress(ControlLink.loopback(), address.port()));
        link = new ControlLink(socket);
        request(link, address, arguments, console);
      } catch (IOException stopping) {
        return OptionalInt.empty();
      }
      return OptionalInt.of(attend(link, console));
    }
  }

  private static void request(
      ControlLink link, ServeAddress address, List<String> arguments, Console console)
      throws IOException {
    link.send(ControlLink.SECRET, address.secret());
    link.send(ControlLink.DIRECTORY, console.directory().toAbsolutePath().toString());
    link.send(ControlLink.TERMINALS, console.terminals().encode());
    for (String argument : arguments) {
      link.send(ControlLink.ARGUMENT, argument);
    }
    link.send(ControlLink.RUN, "");
    if (link.receive().type != ControlLink.STARTED) {
      throw new IOException("the command was not taken");
    }
  }

  private static int attend(ControlLink link, Console console) throws IOException {
    while (true) {
      ControlLink.Frame frame;
      try {
        frame = link.receive();
      } catch (IOException e) {
        throw new IOException("the served device stopped before the command ended", e);
      }
      switch (frame.type) {
        case ControlLink.STDOUT -> Console.send(console.out(), frame.body);
        case ControlLink.STDERR -> Console.send(console.err(), frame.body);
        case ControlLink.READ -> {
          byte[] input = new byte[CHUNK];
          int count = console.in().read(input);
          link.send(
              count < 0 ? ControlLink.END_OF_INPUT : ControlLink.INPUT,
              input,
              0,
              Math.max(0, count));
        }
        case ControlLink.PROMPT -> {
          String line = console.lines().readLine(frame.text());
          link.send(
              line == null ? ControlLink.END_OF_INPUT : ControlLink.INPUT,
              line == null ? "" : line);
        }
        case ControlLink.EXIT -> {
          return Integer.parseInt(frame.text());
        }
        default -> throw new IOException("'pmsim serve' is of another version; start it again");
      }
    }
  }
}
