package dev.pmsim.installd.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** The daemon: one thread that serves one client at a time on a Unix domain socket. */
public final class Installd implements AutoCloseable {
  private static final int FILE_TYPE_BITS = 0170000;
  private static final int SOCKET_TYPE = 0140000;

  private final Dispatcher dispatcher;
  private final Path socket;
  private final boolean ownsDirectory;
  private @Nullable ServerSocketChannel server;
  private @Nullable SocketChannel client;
  private @Nullable Thread thread;
  private boolean closed;

  private Installd(Dispatcher dispatcher, Path socket, boolean ownsDirectory) {
    this.dispatcher = dispatcher;
    this.socket = socket;
    this.ownsDirectory = ownsDirectory;
  }

  /** Starts a daemon in the device's JVM, with its socket in a private temporary directory. */
  public static Installd start(FileStore files, Dialect dialect) throws IOException {
    Installd daemon =
        new Installd(new Dispatcher(files, dialect, false), SocketDirectory.create(), true);
    try {
      daemon.restart();
    } catch (IOException e) {
      daemon.close();
      throw e;
    }
    return daemon;
  }

  /** Starts a daemon for a device in another process, on a store from {@link FileStores#join}. */
  public static Installd startBesideDevice(FileStore files, Dialect dialect, Path socket)
      throws IOException {
    removeIfStale(socket);
    Installd daemon = new Installd(new Dispatcher(files, dialect, true), socket, false);
    daemon.restart();
    return daemon;
  }

  public Path socket() {
    return socket;
  }

  public Dialect dialect() {
    return dispatcher.dialect;
  }

  public InstalldFaults faults() {
    return dispatcher.faults;
  }

  /** The listener is called on the daemon's thread, before the client has its reply. */
  public void addListener(InstalldListener listener) {
    dispatcher.listeners.add(listener);
  }

  public synchronized boolean isAlive() {
    return server != null;
  }

  /** Brings a dead daemon back, on the same socket. Does nothing to a live one. */
  public synchronized void restart() throws IOException {
    if (closed) {
      throw new IllegalStateException("installd has been closed");
    }
    if (server != null) {
      return;
    }
    ServerSocketChannel listening = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      listening.bind(UnixDomainSocketAddress.of(socket));
      if (!ownsDirectory) {
        Files.setPosixFilePermissions(socket, PosixFilePermissions.fromString("rw-------"));
      }
    } catch (IOException e) {
      listening.close();
      throw new IOException("cannot listen on " + socket + ": " + e.getMessage(), e);
    }
    server = listening;
    thread = new Thread(() -> acceptClients(listening), "installd");
    thread.setDaemon(true);
    thread.start();
  }

  /** Kills the daemon now. It stays dead until {@link #restart}. */
  public synchronized void kill() {
    try {
      if (server != null) {
        server.close();
        Files.deleteIfExists(socket);
      }
      if (client != null) {
        client.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      server = null;
      client = null;
    }
  }

  /** Waits until the daemon is killed or closed, and its last command is over. */
  public void awaitStop() throws InterruptedException {
    Thread running;
    synchronized (this) {
      running = thread;
    }
    if (running != null && !running.equals(Thread.currentThread())) {
      running.join();
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      kill();
    }
    try {
      if (ownsDirectory) {
        SocketDirectory.delete(socket);
      }
      awaitStop();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void acceptClients(ServerSocketChannel listening) {
    while (listening.isOpen()) {
      try (SocketChannel accepted = listening.accept()) {
        // Dying before the connection drops, so that the client cannot slip in another.
        if (admit(listening, accepted)
            && dispatcher.serve(accepted) == InstalldFaults.Aftermath.STAY_DEAD) {
          kill();
        }
      } catch (IOException over) {
        // The client left or broke the framing, or the daemon was stopped.
      } catch (RuntimeException crash) {
        // A listener threw. As init would, carry on; but let it be seen.
        Thread self = Thread.currentThread();
        self.getUncaughtExceptionHandler().uncaughtException(self, crash);
      }
    }
  }

  private synchronized boolean admit(ServerSocketChannel listening, SocketChannel accepted) {
    if (listening.isOpen()) {
      client = accepted;
    }
    return listening.isOpen();
  }

  /** Removes the socket of a daemon that was killed; never a live socket or any other file. */
  private static void removeIfStale(Path socket) throws IOException {
    if (!Files.exists(socket, NOFOLLOW_LINKS)) {
      return;
    }
    int mode = (Integer) Files.getAttribute(socket, "unix:mode", NOFOLLOW_LINKS);
    if ((mode & FILE_TYPE_BITS) != SOCKET_TYPE) {
      throw new IOException(socket + " exists and is not a socket");
    }
    try {
      SocketChannel.open(UnixDomainSocketAddress.of(socket)).close();
    } catch (ConnectException nobodyListens) {
      Files.delete(socket);
      return;
    }
    throw new IOException("another process is listening on " + socket);
  }
}
