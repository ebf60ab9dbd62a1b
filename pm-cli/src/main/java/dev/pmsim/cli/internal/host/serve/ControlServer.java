package dev.pmsim.cli.internal.host.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.host.device.Session;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.Terminals;
import dev.pmsim.core.internal.SimulatedDevice;
import java.io.Closeable;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Runs other processes' commands on a served device, each on its own thread. */
final class ControlServer implements Closeable {
  private static final int SECRET_BYTES = 24;
  private static final int REQUEST_MILLIS = 10_000;
  private static final int GRACE_SECONDS = 5;

  private final SimulatedDevice device;
  private final ServerSocket listener;
  private final ServeAddress address;
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> new Thread(task, "pmsim-control"));

  ControlServer(SimulatedDevice device) throws IOException {
    byte[] secret = new byte[SECRET_BYTES];
    new SecureRandom().nextBytes(secret);
    this.device = device;
    this.listener = new ServerSocket(0, 0, ControlLink.loopback());
    this.address = new ServeAddress(listener.getLocalPort(), HexFormat.of().formatHex(secret));
    threads.execute(this::acceptAll);
  }

  ServeAddress address() {
    return address;
  }

  /** Cuts the clients off, and lets an install that is under way finish. */
  @Override
  public void close() throws IOException {
    synchronized (this) {
      listener.close();
      threads.shutdown();
    }
    for (Socket client : clients) {
      client.close();
    }
    try {
      threads.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void acceptAll() {
    while (!listener.isClosed()) {
      try {
        admit(listener.accept());
      } catch (IOException closedOrDropped) {
        // The loop's condition tells which.
      }
    }
  }

  private synchronized void admit(Socket client) throws IOException {
    if (listener.isClosed()) {
      client.close();
    } else {
      clients.add(client);
      threads.execute(() -> serve(client));
    }
  }

  private void serve(Socket client) {
    try (client) {
      ControlLink link = new ControlLink(client);
      client.setSoTimeout(REQUEST_MILLIS);
      if (!MessageDigest.isEqual(link.receive().body, address.secret().getBytes(UTF_8))) {
        return;
      }
      client.setSoTimeout(0);
      Path directory = Path.of(link.receive().text());
      Terminals terminals = Terminals.decode(link.receive().text());
      List<String> arguments = new ArrayList<>();
      for (ControlLink.Frame frame = link.receive();
          frame.type == ControlLink.ARGUMENT;
          frame = link.receive()) {
        arguments.add(frame.text());
      }
      link.send(ControlLink.STARTED, "");
      int status = run(arguments, RemoteConsole.over(link, directory, terminals));
      link.send(ControlLink.EXIT, Integer.toString(status));
    } catch (IOException gone) {
      // There is nobody left to tell.
    } finally {
      clients.remove(client);
    }
  }

  private int run(List<String> arguments, Console console) {
    try {
      return Session.runOnLiveDevice(arguments, console, device);
    } catch (IOException | RuntimeException | VirtualMachineError problem) {
      return CommandFailure.report(problem, console);
    }
  }
}
