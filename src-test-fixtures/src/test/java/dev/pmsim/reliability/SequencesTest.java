package dev.pmsim.reliability;

import static dev.pmsim.platform.internal.Rule.FORWARD_LOCK;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.content.ComponentName;
import dev.pmsim.core.DeleteFlag;
import dev.pmsim.core.Device;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.MoveResult;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.PackageManager;
import dev.pmsim.core.Storage;
import dev.pmsim.core.UserManager;
import dev.pmsim.fs.Snapshot;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.testing.Apk;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Random operations and reboots, each followed by the {@link Model} and the {@link Invariants}. */
class SequencesTest {
  private static final String SHARED = "com.example.shared";
  private static final List<String> NAMES =
      List.of(Apps.APP, Apps.BYSTANDER, SHARED + ".one", SHARED + ".two", Apps.SYSTEM_APP);
  private static final Map<List<?>, Apk> BUILT = new ConcurrentHashMap<>();

  enum Verb {
    INSTALL,
    INSTALL_OF_OTHER_SIGNER,
    INSTALL_TRUNCATED,
    INSTALL_LOCKED,
    UNINSTALL,
    UNINSTALL_KEEPING_DATA,
    USE,
    CLEAR,
    TOGGLE_ENABLED,
    GRANT,
    MOVE,
    TOGGLE_CARD,
    TOGGLE_SECOND_USER,
    REBOOT
  }

  record Step(Verb verb, String name) {}

  private Device device;
  private PackageManager pm;
  private Platform platform;
  private Model model;

  @Provide
  Arbitrary<Integer> levels() {
    return Arbitraries.integers().between(10, 36);
  }

  @Provide
  Arbitrary<List<Step>> steps() {
    Arbitrary<Verb> verbs =
        Arbitraries.oneOf(
            Arbitraries.just(Verb.INSTALL), Arbitraries.of(Verb.class), Arbitraries.of(Verb.class));
    return Combinators.combine(verbs, Arbitraries.of(NAMES)).as(Step::new).list().ofMaxSize(60);
  }

  @Property(seed = "7", tries = 200)
  void theDeviceFollowsTheModel(@ForAll("levels") int api, @ForAll("steps") List<Step> steps)
      throws IOException {
    try (Device made = Device.inMemory(Apps.config(api))) {
      device = made;
      pm = device.packageManager().asUid(0);
      platform = new Platform(api);
      model = new Model();
      device.systemImage().putApp("/system/app", "Clock", Apps.SYSTEM_1);
      device.reboot();
      for (Step step : steps) {
        take(step.verb(), step.name(), model.apps.get(step.name()));
        compareWithModel();
        assertThat(Invariants.brokenOn(device)).as("after %s", step).isEmpty();
      }
      reboot();
    }
  }

  private void take(Verb verb, String name, Model.App app) throws IOException {
    boolean present = model.isPresent(name);
    // What happens to an app on a card that is out differs by level, and has its own tests.
    boolean away = app != null && app.onCard && app.hasCode && !model.cardIn;
    switch (verb) {
      case REBOOT -> reboot();
      case TOGGLE_CARD -> toggleCard();
      case TOGGLE_SECOND_USER -> toggleSecondUser();
      case INSTALL_TRUNCATED -> {
        Snapshot before = device.files().snapshot();
        assertThat(device.install(apk(name, 9, "main").truncated()).succeeded()).isFalse();
        assertThat(before.changesTo(device.files().snapshot())).isEmpty();
      }
      case INSTALL, INSTALL_OF_OTHER_SIGNER, INSTALL_LOCKED -> {
        if (!away) {
          install(verb, name, app);
        }
      }
      default -> {
        if (present) {
          change(verb, name, app);
        }
      }
    }
  }

  private void install(Verb verb, String name, Model.App app) {
    int version = app == null ? 1 : Math.min(app.version + 1, 3);
    String signer = verb == Verb.INSTALL_OF_OTHER_SIGNER && present(name) ? "other" : "main";
    InstallOptions options = InstallOptions.of(InstallFlag.REPLACE, InstallFlag.INTERNAL);
    if (verb == Verb.INSTALL_LOCKED && platform.has(FORWARD_LOCK) && isOrdinary(name)) {
      options = options.with(InstallFlag.FORWARD_LOCK);
    }
    InstallResult result = pm.install(apk(name, version, signer), options);
    assertThat(result.succeeded()).as("%s", result).isEqualTo(model.install(name, version, signer));
  }

  private void change(Verb verb, String name, Model.App app) throws IOException {
    switch (verb) {
      case UNINSTALL ->
          assertThat(device.uninstall(name).succeeded()).isEqualTo(model.uninstall(name, false));
      case UNINSTALL_KEEPING_DATA -> {
        if (isOrdinary(name)) {
          assertThat(device.uninstall(name, DeleteFlag.KEEP_DATA).succeeded())
              .isEqualTo(model.uninstall(name, true));
        }
      }
      case USE -> {
        Apps.use(device, name);
        app.hasData = true;
      }
      case CLEAR -> {
        assertThat(pm.clearApplicationUserData(name)).isTrue();
        app.hasData = false;
      }
      case TOGGLE_ENABLED -> {
        app.disabled = !app.disabled;
        pm.setComponentEnabledSetting(
            store(name), app.disabled ? EnabledState.DISABLED : EnabledState.DEFAULT);
      }
      case GRANT -> {
        if (platform.has(RUNTIME_PERMISSIONS)) {
          pm.grantRuntimePermission(name, "android.permission.CAMERA");
        }
      }
      case MOVE -> move(name, app);
      default -> throw new AssertionError(verb);
    }
  }

  private void move(String name, Model.App app) {
    boolean locked = pm.getApplicationInfo(name).orElseThrow().isForwardLocked();
    if (platform.has(FORWARD_LOCK) && model.cardIn && isOrdinary(name) && !locked) {
      app.onCard = !app.onCard;
      assertThat(
              pm.movePackage(name, app.onCard ? Storage.Volume.SD_CARD : Storage.Volume.INTERNAL))
          .isEqualTo(MoveResult.MOVE_SUCCEEDED);
    }
  }

  private void toggleCard() {
    model.cardIn = !model.cardIn;
    if (model.cardIn) {
      device.storage().mountCard();
    } else {
      device.storage().ejectCard();
    }
  }

  private void toggleSecondUser() {
    UserManager users = pm.getUserManager();
    if (users.getUsers().size() > 1) {
      assertThat(users.removeUser(users.getUsers().get(1).id())).isTrue();
    } else if (platform.has(MULTI_USER)) {
      assertThat(users.createUser("second")).isPresent();
    }
  }

  private void reboot() throws IOException {
    Portrait before = Portrait.of(device);
    device.reboot();
    assertThat(Portrait.of(device).differenceFrom(before)).as("changed by a reboot").isEmpty();
  }

  private void compareWithModel() {
    for (String name : NAMES) {
      Model.App app = model.apps.get(name);
      assertThat(present(name)).as("%s is installed", name).isEqualTo(model.isPresent(name));
      assertThat(device.files().exists("/data/data/" + name + "/databases/file"))
          .as("%s has its data", name)
          .isEqualTo(app != null && app.hasData);
      if (model.isPresent(name)) {
        PackageInfo info = pm.getPackageInfo(name).orElseThrow();
        app.uid = app.uid == null ? info.applicationInfo().uid() : app.uid;
        assertThat(info.applicationInfo().uid()).as("uid of %s", name).isEqualTo(app.uid);
        assertThat(info.applicationInfo().isOnSdCard()).isEqualTo(app.onCard);
        assertThat(info.versionCode()).as("version of %s", name).isEqualTo(app.version);
        assertThat(pm.resolveContentProvider(name + ".v" + app.version).isEmpty())
            .as("the provider of %s is disabled", name)
            .isEqualTo(app.disabled);
      }
    }
  }

  private boolean present(String name) {
    return pm.getPackageInfo(name).isPresent();
  }

  private static boolean isOrdinary(String name) {
    return !name.equals(Apps.SYSTEM_APP);
  }

  private static ComponentName store(String name) {
    return ComponentName.unflattenFromString(name + "/.Store");
  }

  private static Apk apk(String name, int version, String signer) {
    return BUILT.computeIfAbsent(
        List.of(name, version, signer),
        unused -> {
          Apk apk = Apps.app(name, version).signedBy(signer).usesPermission(Apps.APP + ".USE");
          return name.startsWith(SHARED) ? apk.sharedUser(SHARED) : apk;
        });
  }
}
