package dev.pmsim.cli.internal.adb;

import dev.pmsim.core.Device;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A device's adbd on a loopback port, for {@code adb connect}. */
public final class AdbServer implements AutoCloseable {
  static final int MAX_CLIENTS = 32;

  private static final int HANDSHAKE_MILLIS = 10_000;
  private static final int ACCEPT_RETRY_MILLIS = 100;

  private final ServerSocket listener;
  private final Adbd adbd;
  private final Threads threads = new Threads();
  private final Map<Socket, Connection> clients = new ConcurrentHashMap<>();

  /** Held while adbd is down, so that a client that comes back meets the new state. */
  private final Object restarting = new Object();

  private AdbServer(Device device) throws IOException {
    this.adbd = new Adbd(device, this::restart);
    this.listener = new ServerSocket();
  }

  /**
   * Starts to serve a device on 127.0.0.1.
   *
   * @param port 0 for any free port
   * @throws IOException if the port cannot be had
   */
  public static AdbServer start(Device device, int port) throws IOException {
    InetSocketAddress address =
        new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    AdbServer server = new AdbServer(device);
    try {
      server.listener.bind(address);
    } catch (IOException e) {
      server.close();
      throw new BindException("Cannot listen for adb on 127.0.0.1:" + port + ": " + e.getMessage());
    }
    server.threads.start("adbd-accept", server::acceptClients);
    return server;
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** What {@code adb connect} takes, which is also the device's serial number in adb. */
  public String address() {
    return listener.getInetAddress().getHostAddress() + ":" + port();
  }

  /** Drops the clients, frees the port and waits for every thread. The device stays up. */
  @Override
  public void close() {
    closeQuietly(listener);
    dropClients();
    threads.join();
  }

  private void acceptClients() {
    while (!listener.isClosed()) {
      try {
        admit(listener.accept());
      } catch (IOException e) {
        if (!listener.isClosed()) {
          // Such as a process that is out of descriptors, which may pass.
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(ACCEPT_RETRY_MILLIS));
        }
      }
    }
    dropClients(); // One may have been admitted while the server was closing.
  }

  private void admit(Socket socket) {
    try {
      if (clients.size() >= MAX_CLIENTS) {
        throw new ProtocolException("there are " + MAX_CLIENTS + " already");
      }
      socket.setTcpNoDelay(true);
      InputStream in = new BufferedInputStream(socket.getInputStream());
      synchronized (restarting) {
        Connection connection =
            new Connection(in, socket.getOutputStream(), adbd.dialect(), adbd, threads);
        clients.put(socket, connection);
        threads.start("adbd-client", () -> serve(socket, connection));
      }
    } catch (IOException | RuntimeException e) {
      adbd.warn("refused a client: " + e.getMessage());
      closeQuietly(socket);
    }
  }

  private void serve(Socket socket, Connection connection) {
    try {
      socket.setSoTimeout(HANDSHAKE_MILLIS);
      connection.handshake();
      socket.setSoTimeout(0);
      connection.run();
    } catch (ProtocolException e) {
      adbd.warn("dropped a client that sent " + e.getMessage());
    } catch (IOException clientLeft) {
      // That is how every connection ends.
    } catch (RuntimeException e) {
      adbd.warn("dropped a client: " + e);
    } finally {
      clients.remove(socket);
      closeQuietly(socket);
      connection.abort();
    }
  }

  /** As on a device, every client loses its connection; adb's server makes a new one by itself. */
  private void restart(Runnable meanwhile) {
    synchronized (restarting) {
      dropClients();
      meanwhile.run();
    }
  }

  private void dropClients() {
    clients.forEach(
        (socket, connection) -> {
          closeQuietly(socket);
          connection.abort();
        });
  }

  private static void closeQuietly(Closeable socket) {
    try {
      socket.close();
    } catch (IOException ignored) {
      // It is unusable either way.
    }
  }
}
