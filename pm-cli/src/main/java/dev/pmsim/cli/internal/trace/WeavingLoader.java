package dev.pmsim.cli.internal.trace;

import dev.pmsim.cli.internal.host.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Loads a second copy of pmsim, whose landmarks report to a {@link Recorder}. */
final class WeavingLoader extends ClassLoader {
  /** The tracer, and the console that it hands to the command, exist only once. */
  private static final List<String> SHARED =
      List.of(WeavingLoader.class.getPackageName(), Console.class.getPackageName());

  private final Recorder recorder = new Recorder();

  WeavingLoader() {
    super(WeavingLoader.class.getClassLoader());
  }

  Recorder recorder() {
    return recorder;
  }

  /** Weaves every landmark now, so that no call's time includes that work. */
  void weaveAll() throws ClassNotFoundException {
    loadClass(Landmarks.HANDLER);
    for (Landmark landmark : Landmarks.ALL) {
      loadClass(landmark.owner());
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.pmsim.")
        || SHARED.contains(name.substring(0, name.lastIndexOf('.')))) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? findClass(name) : loaded;
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] code = Weaver.weave(name, in.readAllBytes());
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
