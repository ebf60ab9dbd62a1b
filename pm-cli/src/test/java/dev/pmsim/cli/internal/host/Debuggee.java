package dev.pmsim.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.Field;
import com.sun.jdi.LocalVariable;
import com.sun.jdi.Method;
import com.sun.jdi.ObjectReference;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.StackFrame;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.Value;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.AttachingConnector;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.VMDisconnectEvent;
import com.sun.jdi.request.ClassPrepareRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A JVM that a test has started, under the test's debugger. A breakpoint stops all its threads. */
final class Debuggee implements AutoCloseable {
  private final Launcher.Running running;
  private final VirtualMachine vm;
  private final Map<String, List<String>> methodsByClass = new HashMap<>();
  private EventSet stop;

  private Debuggee(Launcher.Running running, int port) throws Exception {
    this.running = running;
    this.vm = attach(port, running.process());
  }

  /** Runs {@code pmsim --debug}. */
  static Debuggee ofCommand(Path directory, String line) throws Exception {
    int port = freePort();
    return new Debuggee(Launcher.in(directory).start("--debug=" + port + " " + line), port);
  }

  /** Runs a class of the tests, as an IDE would. */
  static Debuggee ofMain(Path directory, Class<?> main) throws Exception {
    int port = freePort();
    Launcher java =
        Launcher.in(directory)
            .through(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-agentlib:jdwp=transport=dt_socket,server=y,quiet=y,address=127.0.0.1:" + port,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
    return new Debuggee(java.start(""), port);
  }

  /** Sets a breakpoint on each overload, now or when the class is loaded. */
  void breakAt(String className, String method) {
    if (!methodsByClass.containsKey(className)) {
      ClassPrepareRequest loading = vm.eventRequestManager().createClassPrepareRequest();
      loading.addClassFilter(className);
      loading.enable();
    }
    methodsByClass.computeIfAbsent(className, name -> new ArrayList<>()).add(method);
    vm.classesByName(className).forEach(type -> breakAt(type, method));
  }

  private void breakAt(ReferenceType type, String method) {
    assertThat(type.methodsByName(method)).as("%s.%s", type.name(), method).isNotEmpty();
    for (Method overload : type.methodsByName(method)) {
      vm.eventRequestManager().createBreakpointRequest(overload.location()).enable();
    }
  }

  /** Runs to the next breakpoint. Returns null if the JVM ends first. */
  BreakpointEvent next() throws InterruptedException {
    while (true) {
      if (stop != null) {
        stop.resume();
      }
      stop = vm.eventQueue().remove();
      for (Event event : stop) {
        if (event instanceof BreakpointEvent hit) {
          return hit;
        } else if (event instanceof ClassPrepareEvent loaded) {
          ReferenceType type = loaded.referenceType();
          methodsByClass.get(type.name()).forEach(method -> breakAt(type, method));
        } else if (event instanceof VMDisconnectEvent) {
          return null;
        }
      }
    }
  }

  /** Lets every thread go on from the breakpoint but this one. */
  void resumeAllBut(ThreadReference thread) {
    thread.suspend();
    stop.resume();
    stop = null;
  }

  ThreadReference thread(String name) {
    return vm.allThreads().stream().filter(t -> t.name().equals(name)).findFirst().orElseThrow();
  }

  /** Reads a variable or field, and fields of it: {@code directory.path}. */
  static Value evaluate(BreakpointEvent hit, String expression) throws Exception {
    StackFrame frame = hit.thread().frame(0);
    List<String> names = List.of(expression.split("\\."));
    LocalVariable variable = frame.visibleVariableByName(names.get(0));
    Value value = variable == null ? frame.thisObject() : frame.getValue(variable);
    for (String name : names.subList(variable == null ? 0 : 1, names.size())) {
      assertThat(value).as("what has %s at %s", name, hit.location()).isNotNull();
      ObjectReference owner = (ObjectReference) value;
      Field field = owner.referenceType().fieldByName(name);
      assertThat(field).as("%s at %s", expression, hit.location()).isNotNull();
      value = owner.getValue(field);
    }
    return value;
  }

  /** Runs to the end, through any breakpoints, and returns stdout. */
  String finish() throws Exception {
    BreakpointEvent hit = next();
    while (hit != null) {
      hit = next();
    }
    return output();
  }

  /** The stdout of a JVM that has ended. */
  String output() throws IOException {
    return running.finish().ok();
  }

  @Override
  public void close() {
    running.kill();
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  static VirtualMachine attach(int port, Process process) throws Exception {
    AttachingConnector socket =
        Bootstrap.virtualMachineManager().attachingConnectors().stream()
            .filter(connector -> connector.transport().name().equals("dt_socket"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> arguments = socket.defaultArguments();
    arguments.get("hostname").setValue("127.0.0.1");
    arguments.get("port").setValue(Integer.toString(port));
    while (true) {
      try {
        return socket.attach(arguments);
      } catch (IOException notYetListening) {
        assertThat(process.waitFor(20, TimeUnit.MILLISECONDS)).as("it has ended").isFalse();
      }
    }
  }
}
