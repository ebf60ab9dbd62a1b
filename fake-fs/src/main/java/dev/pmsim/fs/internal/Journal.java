package dev.pmsim.fs.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * The file .pmsim/owners: an id that changes with each rewrite, then entries. Each is appended by
 * one write call, so two processes can add to it and a kill loses none that was finished.
 */
final class Journal {
  static final String NAME = "owners";

  private static final int ID_SIZE = Long.BYTES;

  /** Entries not read before; if the file was rewritten, all of them. */
  record News(boolean fromStart, ByteBuffer entries) {}

  private final Path file;
  private @Nullable OutputStream appender;
  private long id;
  private long readUpTo;

  Journal(Path privateDir) {
    file = privateDir.resolve(NAME);
  }

  News readNews() throws IOException {
    try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
      byte[] header = in.readNBytes(ID_SIZE);
      if (header.length == ID_SIZE) {
        long current = ByteBuffer.wrap(header).getLong();
        boolean fromStart = readUpTo == 0 || current != id;
        if (fromStart) {
          startAt(current, ID_SIZE);
        }
        in.skipNBytes(readUpTo - ID_SIZE);
        return new News(fromStart, ByteBuffer.wrap(in.readAllBytes()));
      }
    } catch (NoSuchFileException none) {
      // A new root, or one copied without it. Every file then counts as put there by a person.
    }
    rewrite(new byte[0]);
    return new News(true, ByteBuffer.allocate(0));
  }

  /** Marks as read what has been taken from the news; half an entry is offered again. */
  void consumed(News news) {
    readUpTo += news.entries().position();
  }

  void append(JournalEntry entry) throws IOException {
    if (appender == null) {
      appender = Files.newOutputStream(file, StandardOpenOption.APPEND, NOFOLLOW_LINKS);
    }
    appender.write(entry.encode());
  }

  void rewrite(byte[] entries) throws IOException {
    long newId = System.nanoTime();
    byte[] content =
        ByteBuffer.allocate(ID_SIZE + entries.length).putLong(newId).put(entries).array();
    HostPaths.writeAtomically(file, file.resolveSibling(NAME + ".tmp"), content);
    startAt(newId, content.length);
  }

  void close() throws IOException {
    OutputStream open = appender;
    appender = null;
    if (open != null) {
      open.close();
    }
  }

  private void startAt(long newId, long offset) throws IOException {
    close();
    id = newId;
    readUpTo = offset;
  }
}
