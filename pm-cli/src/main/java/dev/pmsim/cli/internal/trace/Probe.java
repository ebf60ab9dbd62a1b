package dev.pmsim.cli.internal.trace;

import org.jspecify.annotations.Nullable;

/** What woven code calls. The calling class leads to its loader, and so to its own trace. */
public final class Probe {
  private Probe() {}

  public static void enter(@Nullable Object subject, int landmark, Class<?> caller) {
    recorderOf(caller).enter(Landmarks.ALL.get(landmark), subject);
  }

  public static void returned(@Nullable Object result, Class<?> caller) {
    recorderOf(caller).returned(result);
  }

  public static void threw(Throwable failure, Class<?> caller) {
    recorderOf(caller).threw(failure);
  }

  public static Runnable follow(Runnable work, Class<?> caller) {
    return recorderOf(caller).follow(work);
  }

  private static Recorder recorderOf(Class<?> caller) {
    return ((WeavingLoader) caller.getClassLoader()).recorder();
  }
}
