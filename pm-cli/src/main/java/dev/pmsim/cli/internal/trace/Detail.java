package dev.pmsim.cli.internal.trace;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The part of a value that a trace shows. It is read by reflection, because the value's class
 * belongs to the weaving loader, and is often private to its package.
 *
 * @param members the accessors to follow; none for the value itself
 */
record Detail(List<String> members) {
  /** Stands for a member that has been renamed. A trace must never break what it watches. */
  static final String UNREADABLE = "(unreadable)";

  /** Of a list, it describes each element. */
  String of(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(this::of).collect(Collectors.joining(" "));
    }
    try {
      Object part = value;
      for (String member : members) {
        part = part == null ? null : read(part, member);
      }
      return String.valueOf(part);
    } catch (ReflectiveOperationException | RuntimeException e) {
      return UNREADABLE;
    }
  }

  /** Android's code and message for a refusal, and Java's words for anything else. */
  static String ofFailure(Throwable failure) {
    String code = new Detail(List.of("code")).of(failure);
    String kind = code.equals(UNREADABLE) ? failure.getClass().getSimpleName() : code;
    return failure.getMessage() == null ? kind : kind + ": " + failure.getMessage();
  }

  private static @Nullable Object read(Object owner, String member)
      throws ReflectiveOperationException {
    Method accessor = owner.getClass().getDeclaredMethod(member);
    accessor.setAccessible(true);
    return accessor.invoke(owner);
  }
}
