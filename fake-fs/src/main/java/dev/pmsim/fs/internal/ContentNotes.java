package dev.pmsim.fs.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What readers have worked out from one file's bytes. Files have the same notes only if a {@link
 * ContentPool} has found every byte equal, and a file that changes loses them. Thread-safe.
 */
public final class ContentNotes {
  /** Forgets at once. */
  public static final ContentNotes NONE = new ContentNotes(0);

  private final Map<Object, Object> answers = new ConcurrentHashMap<>();
  private final int capacity;

  ContentNotes(int capacity) {
    this.capacity = capacity;
  }

  /** The work behind an answer. A failure is not noted. */
  public interface Reading<T, E extends Exception> {
    T read() throws E;
  }

  /** The question must name everything but the bytes that the answer depends on. */
  public <T, E extends Exception> T answer(Object question, Class<T> type, Reading<T, E> reading)
      throws E {
    T answer = find(question, type);
    if (answer == null) {
      answer = reading.read();
      put(question, answer);
    }
    return answer;
  }

  public <T> @Nullable T find(Object question, Class<T> type) {
    return answers.isEmpty() ? null : type.cast(answers.get(question));
  }

  public void put(Object question, Object answer) {
    if (answers.size() < capacity) {
      answers.put(question, answer);
    }
  }
}
