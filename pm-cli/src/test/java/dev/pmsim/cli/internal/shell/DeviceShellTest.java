package dev.pmsim.cli.internal.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the host and adbd ask of the shell without a device. */
class DeviceShellTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "echo 'a",
        "echo \"a",
        "echo a \\",
        "a &&",
        "a |",
        "echo $(a",
        "echo `a",
        "if a; then b",
        "for a in b",
        "(a",
        "{ a;"
      })
  void knowsWhenAnotherLineIsNeeded(String text) {
    assertThat(DeviceShell.isIncomplete(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "echo 'a'", "echo a \\\\", "a;", "a )", "a >", "# it's", "a && ;", "# a \\"})
  void doesNotWaitForMoreAfterAWholeOrWrongLine(String text) {
    assertThat(DeviceShell.isIncomplete(text)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "install a.apk | [1]",
        "install -r -i com.store --user 0 a.apk b.apk | [6, 7]",
        "install -icom.store a.apk | [2]",
        "install -S 10 - | []",
        "install -- -odd.apk | [2]",
        "install-write -S 10 7 base.apk a.apk | [5]",
        "install-write 7 base.apk - | []",
        "install -i | []",
        "path a.apk | []",
      })
  void findsTheApkPaths(String line, String indexes) {
    assertThat(DeviceShell.apkArguments(List.of(line.split(" ", -1)))).hasToString(indexes);
  }
}
