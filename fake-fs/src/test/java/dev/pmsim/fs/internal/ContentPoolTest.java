package dev.pmsim.fs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stores that share the bytes of files must never share a file that differs. */
class ContentPoolTest {
  private static final int SIZE = 200_000;

  @TempDir Path temp;
  private final ContentPool pool = new ContentPool();

  @ParameterizedTest
  @ValueSource(ints = {0, 65_535, 65_536, SIZE - 1})
  void aFileThatDiffersInOneByteKeepsItsOwnContent(int place) throws IOException {
    byte[] original = randomBytes();
    byte[] changed = original.clone();
    changed[place] ^= 1;

    try (FileStore first = holding(original);
        FileStore twin = holding(original);
        FileStore other = holding(changed)) {
      assertThat(other.readBytes("/a")).isEqualTo(changed);
      assertThat(other.notesOn("/a")).isNotSameAs(first.notesOn("/a"));
      assertThat(first.readBytes("/a")).isEqualTo(original);
      assertThat(twin.readBytes("/a")).isEqualTo(original);
    }
  }

  @Test
  void equalFilesShareTheirNotesUntilOneChanges() throws IOException {
    byte[] original = randomBytes();
    try (FileStore first = holding(original)) {
      first.notesOn("/a").put("question", "answer");
      try (FileStore twin = holding(original)) {
        assertThat(twin.notesOn("/a").find("question", String.class)).isEqualTo("answer");
        try (OutputStream end = twin.openAppend("/a", Stores.APP)) {
          end.write(1);
        }
        assertThat(twin.notesOn("/a").find("question", String.class)).isNull();
      }
      assertThat(first.readBytes("/a")).isEqualTo(original);
    }
  }

  @Test
  void theLeastRecentlyUsedContentGoesFirst() {
    int large = 10 << 20;
    for (int i = 0; i < 3; i++) {
      pool.add(i, new byte[large]);
    }
    assertThat(pool.candidate(0)).isNull();
    assertThat(pool.candidate(1)).isNotNull();
  }

  private FileStore holding(byte[] content) throws IOException {
    FileStore store = FileStores.inMemory(Stores.CLOCK, pool);
    store.copyIn(Files.write(temp.resolve("a"), content), "/a", Stores.APP);
    return store;
  }

  private static byte[] randomBytes() {
    byte[] bytes = new byte[SIZE];
    new Random(1).nextBytes(bytes);
    return bytes;
  }
}
