package dev.pmsim.cli.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.InputStream;
import java.net.URLDecoder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parts of a request that the routes read. */
record Request(HttpExchange exchange) {
  String method() {
    return exchange.getRequestMethod();
  }

  String path() {
    return Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
  }

  /** A header's value. Repeats are joined, so that they cannot pass for one good value. */
  @Nullable String header(String name) {
    List<String> values = exchange.getRequestHeaders().get(name);
    return values == null ? null : String.join(",", values);
  }

  InputStream body() {
    return exchange.getRequestBody();
  }

  Optional<String> optional(String name) {
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    for (String pair : query.split("&", -1)) {
      if (pair.startsWith(name + "=")) {
        return Optional.of(URLDecoder.decode(pair.substring(name.length() + 1), UTF_8));
      }
    }
    return Optional.empty();
  }

  String text(String name) throws Refusal {
    return optional(name).orElseThrow(() -> new Refusal(400, "The request has no " + name + "."));
  }

  int number(String name) throws Refusal {
    try {
      return Integer.parseInt(text(name));
    } catch (NumberFormatException e) {
      throw new Refusal(400, "The request's " + name + " is not a number.");
    }
  }
}
