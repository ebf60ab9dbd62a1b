package dev.pmsim.cli.internal.web;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Keeps other sites out. A page elsewhere can send requests to loopback, and by pointing its own
 * name at 127.0.0.1 can read the answers; the first shows in Origin, the second in Host.
 */
final class OriginGuard {
  private static final int HTTP_PORT = 80;

  private final Set<String> hosts;

  OriginGuard(int port) {
    String suffix = port == HTTP_PORT ? "" : ":" + port;
    this.hosts = Set.of("127.0.0.1" + suffix, "localhost" + suffix);
  }

  void check(Request request) throws Refusal {
    String host = Objects.requireNonNullElse(request.header("Host"), "").toLowerCase(Locale.ROOT);
    if (!hosts.contains(host)) {
      throw new Refusal(403, "This page answers only to 127.0.0.1 and localhost, at its own port.");
    }
    String origin = request.header("Origin");
    String site = request.header("Sec-Fetch-Site");
    // Images and scripts are asked for without an Origin. A link to the page itself is welcome.
    boolean embedded =
        ("cross-site".equals(site) || "same-site".equals(site)) && !request.path().equals("/");
    if (embedded || (origin != null && !origin.equals("http://" + host))) {
      throw new Refusal(403, "Requests from other sites are refused.");
    }
  }
}
