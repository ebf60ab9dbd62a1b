package dev.pmsim.cli.internal.shell.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.core.internal.os.PlainText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A command's stdout or stderr. Text is made harmless here, so that no command can let a label, a
 * version name or a file name forge a line or drive a terminal.
 */
public final class Output {
  private static final int BUFFER_SIZE = 8192;

  /** One buffer for both streams keeps their order where they go to the same place. */
  private static final class Pending {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    @Nullable Output owner;
  }

  private final OutputStream target;
  private final Pending pending;

  public Output(OutputStream target) {
    this(target, new Pending());
  }

  private Output(OutputStream target, Pending pending) {
    this.target = target;
    this.pending = pending;
  }

  /** The same command's other output. */
  public Output sibling(OutputStream otherTarget) {
    return new Output(otherTarget, pending);
  }

  /** Prints one line. Control characters other than leading tabs are spelled out. */
  public void line(String text) {
    int tabs = 0;
    while (text.startsWith("\t", tabs)) {
      tabs++;
    }
    verbatim(text.substring(0, tabs) + PlainText.of(text.substring(tabs)) + "\n");
  }

  /** Prints what the user asked for, such as {@code echo}'s arguments, unchanged. */
  public void verbatim(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(bytes, bytes.length);
  }

  @SuppressWarnings("ReferenceEquality")
  public void write(byte[] bytes, int length) {
    Output owner = pending.owner;
    if (owner != null && owner != this) {
      owner.flush();
    }
    pending.owner = this;
    pending.bytes.write(bytes, 0, length);
    if (pending.bytes.size() >= BUFFER_SIZE) {
      flush();
    }
  }

  /** Sends what is buffered. It also finds out whether anyone is still listening. */
  @SuppressWarnings("ReferenceEquality")
  public void flush() {
    Output owner = pending.owner;
    if (owner != null && owner != this) {
      owner.flush();
    }
    try {
      synchronized (target) { // The stages of a pipeline share stderr.
        pending.bytes.writeTo(target);
        target.flush();
      }
    } catch (IOException e) {
      throw Signal.brokenStream(e);
    } finally {
      pending.bytes.reset();
      pending.owner = null;
    }
  }
}
