package dev.pmsim.core.internal.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.Ownership;
import dev.pmsim.installd.internal.Dialect;
import dev.pmsim.installd.internal.InstalldListener;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstallerLevelsTest {
  @Test
  void installdsOwnCommandLineAgreesWithTheTable() {
    for (int api = 10; api <= 36; api++) {
      assertThat(Dialect.ofLevel(api)).isEqualTo(Installer.dialectOf(new Platform(api)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 16, 21, 24, 26, 34})
  void anAppsFilesComeAndGoAndRepeatingAStepIsHarmless(int api) throws Exception {
    try (Bench bench = new Bench(api)) {
      Installer installer = bench.installer;
      String apk = bench.apkAt("/data/app/a.b-1.apk");
      installer.createAppData("a.b", 0, 10_001, 10, "default");
      bench.files.mkdirs("/data/data/a.b/cache");
      bench.files.write("/data/data/a.b/cache/c", "c");
      bench.files.write("/data/data/a.b/f", "f");
      installer.createAppData("a.b", 0, 10_001, 10, "default");
      installer.dexopt(apk, 10_001, true, "a.b", "arm", null, false);
      Installer.Code code = new Installer.Code(apk, "arm", null, null, null);

      assertThat(bench.files.exists(installer.paths().compiledFile(apk, "arm", null))).isTrue();
      assertThat(installer.isAppDataComplete("a.b", 0)).isTrue();
      assertThat(installer.size("a.b", 0, code).data()).isEqualTo(4096);
      assertThatThrownBy(() -> installer.createAppData("a.b", 0, 10_002, 10, "default"))
          .isInstanceOf(InstallerException.class);
      installer.clearCache("a.b", 0);
      assertThat(bench.files.treeSize("/data/data/a.b")).isEqualTo(1);
      installer.clearAppData("a.b", 0);
      assertThat(bench.files.treeSize("/data/data/a.b")).isZero();
      for (int i = 0; i < 2; i++) {
        installer.destroyAppData("a.b", 0);
        installer.removeDex(apk, "arm");
      }
      assertThat(bench.files.walk("/data"))
          .filteredOn(file -> file.isFile() || file.name().contains("."))
          .map(FileStat::path)
          .containsExactly(apk);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 16, 21, 24})
  void theListOfCommandsIsWhatTheClientSendsAndTheDaemonKnows(int api) throws Exception {
    try (Bench bench = new Bench(api)) {
      Set<String> known = ConcurrentHashMap.newKeySet();
      bench.daemon.addListener(
          new InstalldListener() {
            private boolean unsupported;

            @Override
            public void onFailure(String request, String reason) {
              unsupported = reason.startsWith("unsupported command");
            }

            @Override
            public void onReply(String request, String reply) {
              if (!unsupported) {
                known.add(request.split(" ")[0]);
              }
              unsupported = false;
            }
          });
      for (Method method : Installer.class.getDeclaredMethods()) {
        if (List.of(method.getExceptionTypes()).contains(InstallerException.class)) {
          for (int number : List.of(0, 1)) {
            Map<Class<?>, Object> values =
                Map.of(
                    String.class,
                    "a.b",
                    int.class,
                    number,
                    long.class,
                    0L,
                    boolean.class,
                    true,
                    Installer.Code.class,
                    new Installer.Code("/a", "arm", null, null, null));
            Object[] arguments = Stream.of(method.getParameterTypes()).map(values::get).toArray();
            Throwable unused = catchThrowable(() -> method.invoke(bench.installer, arguments));
          }
        }
      }

      bench.installer.dexopt(bench.apkAt("/data/app/a.apk"), 10_001, true, "a", "arm", null, false);

      assertThat(known).isEqualTo(InstallerCommands.of(Dialect.ofLevel(api)));
    }
  }

  /** {@link Rule#INSTALLD_ART_COMMANDS} and {@link Rule#INSTALLD_APP_DATA_COMMANDS}. */
  @ParameterizedTest
  @CsvSource({
    "20, install a.b 0 10001 10001, 0751, false",
    "21, install ! a.b 10001 10001 default, 0751, false",
    "23, install ! a.b 10001 10001 default, 0751, false",
    "24, create_app_data ! a.b 0 3 10001 default 24, 0700, true"
  })
  void eachGenerationMakesAppDataInItsOwnWords(
      int api, String request, String mode, boolean deviceProtected) throws Exception {
    try (Bench bench = new Bench(api)) {
      bench.installer.createAppData("a.b", 0, 10_001, 24, "default");

      assertThat(bench.sent).containsExactly(request);
      assertThat(bench.owner("/data/data/a.b")).isEqualTo("u0_a1:u0_a1 " + mode);
      assertThat(bench.files.exists("/data/user_de/0/a.b")).isEqualTo(deviceProtected);
    }
  }

  /** {@link Rule#INSTALLD_USER_COMMANDS}. */
  @Test
  void usersComeWithApi16() throws Exception {
    try (Bench before = new Bench(15);
        Bench after = new Bench(16)) {
      for (Bench bench : List.of(before, after)) {
        bench.files.mkdir("/data/data/a.b", new Ownership(0, 0, 0700));
      }
      after.installer.fixUid("a.b", 10_001);
      after.installer.createAppData("a.b", 1, 10_001, 16, "default");

      assertThat(after.owner("/data/data/a.b")).isEqualTo("u0_a1:u0_a1 0751");
      assertThat(after.owner("/data/user/1/a.b")).isEqualTo("u1_a1:u1_a1 0751");
      assertThatThrownBy(() -> before.installer.fixUid("a.b", 10_001))
          .hasMessage("installd answered -1 to \"fixuid a.b 10001 10001\"");
      assertThatThrownBy(() -> before.installer.createAppData("a.b", 1, 10_001, 15, "default"))
          .hasMessage("API 15 has no user 1");
    }
  }

  /** {@link Rule#INSTALLD_CACHE_GID}. */
  @ParameterizedTest
  @CsvSource({"25, u0_a1:u0_a1 0771", "26, u0_a1:u0_a1_cache 02771"})
  void cachesGetTheirOwnGroup(int api, String owner) throws Exception {
    try (Bench bench = new Bench(api)) {
      bench.installer.createAppData("a.b", 0, 10_001, 23, "default");

      assertThat(bench.owner("/data/data/a.b")).endsWith("0751");
      assertThat(bench.owner("/data/data/a.b/cache")).isEqualTo(owner);
      assertThat(bench.owner("/data/user_de/0/a.b/code_cache")).isEqualTo(owner);
    }
  }

  /** {@link Rule#INSTALLD_VDEX}. */
  @ParameterizedTest
  @CsvSource({"25, base.odex", "26, base.odex base.vdex"})
  void dexoptGainsAVdex(int api, String names) throws Exception {
    try (Bench bench = new Bench(api)) {
      compileIn(bench, "/data/app/a.b-1");

      assertThat(bench.files.list("/data/app/a.b-1/oat/arm")).containsExactly(names.split(" "));
      assertThat(bench.owner("/data/app/a.b-1/oat/arm/base.odex")).isEqualTo("system:all_a1 0644");
    }
  }

  /** {@link Rule#INSTALLD_BINDER_ARGUMENTS}. */
  @Test
  void longNamesAndWhiteSpaceComeWithBinder() throws Exception {
    String name = "a." + "b".repeat(127);
    try (Bench before = new Bench(25);
        Bench after = new Bench(26)) {
      after.installer.createAppData(name, 0, 10_001, 26, "default");
      compileIn(after, "/data/app/My %20App");

      assertThat(after.files.list("/data/data")).containsExactly(name);
      assertThat(after.files.exists("/data/app/My %20App/oat/arm/base.odex")).isTrue();
      assertThatThrownBy(() -> before.installer.createAppData(name, 0, 10_001, 25, "default"))
          .hasMessageContaining("did not answer");
      assertThatThrownBy(() -> compileIn(before, "/data/app/My App"))
          .hasMessageEndingWith("cannot carry white space in an argument");
    }
  }

  /** {@link Rule#INSTALLD_NESTED_CODE_DIRS}. */
  @Test
  void codeDirectoriesNestFromApi30() throws Exception {
    String code = "/data/app/~~x==/a.b-y==";
    try (Bench before = new Bench(29);
        Bench after = new Bench(30)) {
      compileIn(after, code);

      assertThat(after.files.exists(code + "/oat/arm/base.odex")).isTrue();
      assertThatThrownBy(() -> compileIn(before, code))
          .hasMessageContaining("answered -1 to \"createoatdir");
    }
  }

  private static void compileIn(Bench bench, String code) throws Exception {
    String apk = bench.apkAt(code + "/base.apk");
    bench.installer.dexopt(apk, 10_001, true, "a.b", "arm", code + "/oat", false);
  }
}
