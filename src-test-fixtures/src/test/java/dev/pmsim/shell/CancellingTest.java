package dev.pmsim.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.cli.internal.shell.DeviceShell;
import dev.pmsim.cli.internal.shell.ShellIo;
import dev.pmsim.core.Device;
import dev.pmsim.core.Uids;
import dev.pmsim.testing.DeviceTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Timeout;

/** Commands that would wait for ever end when their thread is interrupted or their reader goes. */
@Timeout(60)
class CancellingTest {
  private static final List<String> ENDLESS =
      List.of(
          "logcat",
          "logcat | grep nothing | cat",
          "logcat > /data/local/tmp/log",
          "echo $(logcat)",
          "sleep 1000",
          "while true; do :; done",
          "echo " + "a".repeat(90) + " | grep -E '.*.*.*.*.*.*.*.*.*.*.*.*b'");

  @DeviceTest(api = 28)
  void endsWhenStdoutFails(Device device) {
    for (String line : ENDLESS) {
      OutputStream leaving =
          flushing(
              3,
              () -> {
                throw new IOException("The client has gone");
              });

      assertThat(run(device, line + "; echo after", leaving)).as(line).isEqualTo(141);
    }
  }

  @DeviceTest(api = 28)
  void endsWhenInterrupted(Device device) {
    for (String line : ENDLESS) {
      int status = run(device, line, flushing(3, Thread.currentThread()::interrupt));

      assertThat(Thread.interrupted()).as(line).isTrue();
      assertThat(status).as(line).isEqualTo(130);
    }
  }

  @DeviceTest(api = 28)
  void logcatFollowsThroughAPipe(Device device) throws IOException {
    Sh.on(device).ok("logcat -c");
    ByteArrayOutputStream seen = new ByteArrayOutputStream();
    Sh other = Sh.on(device);
    OutputStream out =
        new OutputStream() {
          private boolean logged;

          @Override
          public void write(int b) {
            seen.write(b);
          }

          @Override
          public void flush() {
            if (!logged) {
              logged = true;
              other.ok("am force-stop android");
            }
          }
        };

    assertThat(run(device, "logcat -v tag | grep -m1 Force", out)).isZero();
    assertThat(seen.toString(UTF_8))
        .isEqualTo("I/ActivityManager: Force stopping android user=0\n");
  }

  private static int run(Device device, String line, OutputStream out) {
    ShellIo io = new ShellIo(InputStream.nullInputStream(), out, OutputStream.nullOutputStream());
    return new DeviceShell(device, Uids.SHELL).run(line, io);
  }

  /** Drops its bytes, and from the nth flush on does something else too. */
  private static OutputStream flushing(int nth, java.io.Flushable action) {
    AtomicInteger flushes = new AtomicInteger();
    return new OutputStream() {
      @Override
      public void write(int b) {}

      @Override
      public void flush() throws IOException {
        if (flushes.incrementAndGet() >= nth) {
          action.flush();
        }
      }
    };
  }
}
