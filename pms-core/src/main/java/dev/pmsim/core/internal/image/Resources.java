package dev.pmsim.core.internal.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the files that lie beside this package's classes. */
final class Resources {
  private Resources() {}

  static byte @Nullable [] find(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(name)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read pmsim's own " + name, e);
    }
  }

  static String text(String name) {
    return new String(Objects.requireNonNull(find(name), name), UTF_8);
  }
}
