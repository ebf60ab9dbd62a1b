package dev.pmsim.cli.internal.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.pmsim.core.Device;
import dev.pmsim.core.internal.SimulatedDevice;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Serves a device's page on the loopback interface. */
public final class WebServer implements AutoCloseable {
  /** The largest APK that the page takes. */
  static final long UPLOAD_LIMIT = 512L << 20;

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool(WebServer::newThread);
  private final SimulatedDevice device;
  private final OriginGuard guard;
  private final Routes routes;
  private final AtomicBoolean closed = new AtomicBoolean();

  private WebServer(HttpServer server, SimulatedDevice device, long uploadLimit) {
    this.server = server;
    this.device = device;
    this.guard = new OriginGuard(server.getAddress().getPort());
    this.routes = new Routes(device, uploadLimit);
  }

  /**
   * Starts serving.
   *
   * @param port 0 for any free port
   * @throws IOException if the port is taken
   */
  public static WebServer start(Device device, int port) throws IOException {
    return start(device, port, UPLOAD_LIMIT);
  }

  static WebServer start(Device device, int port, long uploadLimit) throws IOException {
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    HttpServer server;
    try {
      server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    } catch (IOException e) {
      throw new IOException("cannot listen on 127.0.0.1:" + port + ": " + e.getMessage(), e);
    }
    WebServer web = new WebServer(server, (SimulatedDevice) device, uploadLimit);
    server.setExecutor(web.threads);
    server.createContext("/", web::handle);
    server.start();
    return web;
  }

  public int port() {
    return server.getAddress().getPort();
  }

  /** The page's address. */
  public String url() {
    return "http://127.0.0.1:" + port() + "/";
  }

  /** Stops listening, and cancels the installer's open questions. The device stays up. */
  @Override
  public void close() {
    if (closed.getAndSet(true)) {
      return;
    }
    server.stop(0);
    threads.shutdown();
    try {
      // Their connections are closed, so the requests under way end soon.
      threads.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    routes.close();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      answer(new Request(exchange)).send(exchange);
    }
  }

  private Reply answer(Request request) {
    try {
      guard.check(request);
      return routes.answer(request);
    } catch (Refusal e) {
      return Reply.error(e.status(), e.getMessage());
    } catch (IOException | RuntimeException e) {
      device.context().log().print('E', "WebServer", request.path() + " failed: " + e);
      return Reply.error(500, Objects.requireNonNullElse(e.getMessage(), e.toString()));
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "pmsim-web");
    thread.setDaemon(true);
    return thread;
  }
}
