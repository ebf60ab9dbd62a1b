package dev.pmsim.testing;

import dev.pmsim.core.Device;
import dev.pmsim.core.DeviceConfig;
import dev.pmsim.core.LogEntry;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.opentest4j.TestAbortedException;

/** One run of a test on one level. It boots the device when first asked, and closes it after. */
final class DeviceRun
    implements TestTemplateInvocationContext, ParameterResolver, AfterEachCallback {
  private static final String LOG_ENTRY_KEY = "device log";

  private final DeviceConfig config;
  private @Nullable Device device;
  private @Nullable AdbEndpoint adb;

  DeviceRun(DeviceConfig config) {
    this.config = config;
  }

  @Override
  public String getDisplayName(int invocationIndex) {
    return "API " + config.apiLevel();
  }

  @Override
  public List<Extension> getAdditionalExtensions() {
    return List.of(this);
  }

  /** Not a constructor's: if that failed, no callback would come to close the device. */
  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    return parameter.getDeclaringExecutable() instanceof Method
        && (type == Device.class || type == DeviceConfig.class || type == AdbEndpoint.class);
  }

  @Override
  public synchronized Object resolveParameter(
      ParameterContext parameter, ExtensionContext context) {
    Class<?> type = parameter.getParameter().getType();
    if (type == DeviceConfig.class) {
      return config;
    }
    if (device == null) {
      device = Device.inMemory(config);
    }
    if (type == Device.class) {
      return device;
    }
    if (adb == null) {
      adb = AdbEndpoint.start(device);
    }
    return adb;
  }

  @Override
  public synchronized void afterEach(ExtensionContext context) {
    Device used = device;
    AdbEndpoint endpoint = adb;
    // JUnit may hold on to this object until the whole run ends.
    device = null;
    adb = null;
    if (used == null) {
      return;
    }
    List<LogEntry> log = used.log();
    Throwable failure =
        context
            .getExecutionException()
            .filter(e -> !(e instanceof TestAbortedException))
            .orElse(null);
    try (used;
        endpoint) {
      if (failure != null) {
        attach(log, failure, context);
      }
    } catch (AssertionError inCallback) {
      if (failure == null) {
        attach(log, inCallback, context);
      }
      throw inCallback;
    }
  }

  private void attach(List<LogEntry> log, Throwable failure, ExtensionContext context) {
    String text = describe(log);
    context.publishReportEntry(LOG_ENTRY_KEY, text);
    // Build tools drop report entries, but all of them print what a failure suppressed.
    failure.addSuppressed(new DeviceLog(text));
  }

  private String describe(List<LogEntry> log) {
    StringBuilder text = new StringBuilder("Log of the API " + config.apiLevel() + " device:");
    for (LogEntry entry : log) {
      text.append("\n    ").append(entry.priority()).append('/').append(entry.tag());
      text.append(": ").append(entry.message());
    }
    return text.toString();
  }

  /** Carries the log into a stack trace, and has no frames of its own. */
  private static final class DeviceLog extends Exception {
    private static final long serialVersionUID = 1L;

    DeviceLog(String log) {
      super(log, null, false, false);
    }
  }
}
