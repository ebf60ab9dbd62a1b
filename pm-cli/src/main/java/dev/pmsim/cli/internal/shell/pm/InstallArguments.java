package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;
import static dev.pmsim.platform.internal.Rule.DOWNGRADE_CHECK;
import static dev.pmsim.platform.internal.Rule.PM_GRANT;
import static dev.pmsim.platform.internal.Rule.PM_INSTALL_EXISTING;
import static dev.pmsim.platform.internal.Rule.PM_IS_CMD;
import static dev.pmsim.platform.internal.Rule.PM_MEASURES_APK;
import static dev.pmsim.platform.internal.Rule.PM_MOVE_PACKAGE;
import static dev.pmsim.platform.internal.Rule.PM_PRELOAD;
import static dev.pmsim.platform.internal.Rule.PM_REPLACES_WITHOUT_OPTIONS;
import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.PM_SKIP_ENABLE;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_SESSIONS;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_TIMEOUT;
import static dev.pmsim.platform.internal.Rule.PREVIEW_TARGET_STICKS;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import java.util.ArrayList;
import java.util.List;

/** Reads the options of {@code install} and {@code install-create}. */
final class InstallArguments {
  /** A mistake that a session's command throws, and that the older {@code install} prints. */
  static final class Mistake extends Exception {
    private static final long serialVersionUID = 1L;

    final String toolMessage;

    Mistake(String thrownMessage, String toolMessage) {
      super(thrownMessage);
      this.toolMessage = toolMessage;
    }
  }

  private static final String SIMULATED =
      "-l -r -R -t -s -f -d -g -i -p -S --abi --user --pkg --dont-kill --full --force-sdk"
          + " --force-queryable --skip-verification --skip-enable --bypass-low-target-sdk-block";

  private final Pm pm;
  private final boolean forSession;
  private InstallOptions options = InstallOptions.of();
  private boolean mayReplace = true;

  private InstallArguments(Pm pm, boolean forSession) {
    this.pm = pm;
    this.forSession = forSession;
  }

  /** For {@code install} on the levels where it needs no session. */
  static InstallOptions forFile(Pm pm) throws Mistake {
    return new InstallArguments(pm, false).read();
  }

  static InstallOptions forSession(Pm pm) {
    try {
      return new InstallArguments(pm, true).read();
    } catch (Mistake e) {
      throw new IllegalArgumentException(e.getMessage());
    }
  }

  static List<String> simulatedOptions(Pm pm) {
    InstallArguments grammar = new InstallArguments(pm, pm.has(SPLITS));
    List<String> options = new ArrayList<>(List.of(SIMULATED.split(" ", -1)));
    options.removeIf(option -> !grammar.exists(option));
    return options;
  }

  private InstallOptions read() throws Mistake {
    for (String option = pm.args().nextOption(); option != null; option = pm.args().nextOption()) {
      if (!exists(option)) {
        throw new Mistake("Unknown option " + option, "Error: Unknown option: " + option);
      }
      options = apply(option);
      if (mayReplace && pm.has(PM_IS_CMD) && !pm.has(PM_REPLACES_WITHOUT_OPTIONS)) {
        // Android 9 sets the flag inside its option loop, so it takes an option to replace.
        options = options.with(InstallFlag.REPLACE);
      }
    }
    boolean replace = mayReplace && pm.has(PM_REPLACES_WITHOUT_OPTIONS);
    return replace ? options.with(InstallFlag.REPLACE) : options;
  }

  private boolean exists(String option) {
    return switch (option) {
      case "-r", "-t", "-f", "-i" -> true;
      case "-l", "-s" -> !pm.has(PM_REPLACES_WITHOUT_OPTIONS);
      case "-d", "--originating-uri", "--referrer" -> pm.has(DOWNGRADE_CHECK);
      case "--algo", "--iv", "--key", "--macalgo", "--mackey", "--tag" ->
          pm.has(PM_GRANT) && !pm.has(SPLITS);
      case "--abi", "--user" -> pm.has(SPLITS);
      case "-p", "-S" -> forSession;
      case "-g" -> pm.has(RUNTIME_PERMISSIONS);
      case "--install-location", "--force-uuid" -> forSession && pm.has(PM_MOVE_PACKAGE);
      case "--dont-kill", "--ephemeral", "--force-sdk" -> pm.has(CMD_COMMAND);
      case "--pkg", "--instant", "--instantapp", "--full" -> pm.has(PM_INSTALL_EXISTING);
      case "--preload" -> pm.has(PM_PRELOAD);
      case "-R" -> pm.has(PM_IS_CMD);
      case "--restrict-permissions",
          "--install-reason",
          "--apex",
          "--multi-package",
          "--staged",
          "--enable-rollback" ->
          pm.has(PM_STAGED_SESSIONS);
      case "--force-queryable", "--skip-verification" -> pm.has(PM_SEVERAL_PATHS);
      case "--force-non-staged", "--staged-ready-timeout" -> pm.has(PM_STAGED_TIMEOUT);
      case "--update-ownership", "--skip-enable", "--bypass-low-target-sdk-block" ->
          pm.has(PM_SKIP_ENABLE);
      default -> false;
    };
  }

  private InstallOptions apply(String option) throws Mistake {
    mayReplace &= !option.equals("-R");
    return switch (option) {
      case "-r" -> pm.has(PM_IS_CMD) ? options : options.with(InstallFlag.REPLACE);
      case "-l" -> options.with(InstallFlag.FORWARD_LOCK);
      case "-t" -> options.with(InstallFlag.ALLOW_TEST);
      case "-s" -> options.with(InstallFlag.EXTERNAL);
      case "-f" -> options.with(InstallFlag.INTERNAL);
      case "-d" -> options.with(InstallFlag.ALLOW_DOWNGRADE);
      case "-g" -> options.with(InstallFlag.GRANT_PERMISSIONS);
      case "--dont-kill" -> options.with(InstallFlag.DONT_KILL);
      case "--force-sdk" ->
          pm.has(PREVIEW_TARGET_STICKS) ? options.with(InstallFlag.FORCE_SDK) : options;
      case "--force-queryable" -> options.with(InstallFlag.FORCE_QUERYABLE);
      case "--skip-verification" -> options.with(InstallFlag.SKIP_VERIFICATION);
      case "--skip-enable" -> options.with(InstallFlag.SKIP_ENABLE);
      case "--bypass-low-target-sdk-block" -> options.with(InstallFlag.BYPASS_LOW_TARGET_SDK_BLOCK);
      case "-i" -> withInstaller();
      case "-p" -> options.inheriting(value("Missing inherit package name"));
      case "--pkg" -> options.expectingPackage(value("Missing package name"));
      case "-S" -> withSize(Long.parseLong(pm.args().nextArgRequired()));
      case "--abi" -> withAbi(value("Missing ABI argument"));
      case "--user" -> withUser(pm.args().nextUser());
      case "--force-uuid" -> withVolume(pm.args().nextArgRequired());
      // It chooses among adopted volumes, and the device has none.
      case "--install-location" -> {
        pm.args().nextInt();
        yield options;
      }
      case "-R", "--full", "--force-non-staged" -> options;
      default -> throw new NotSimulated(option);
    };
  }

  private InstallOptions withInstaller() throws Mistake {
    String installer = pm.args().nextValue();
    if (installer == null) {
      throw new Mistake("Missing installer package", "Error: no value specified for -i");
    }
    return options.withInstaller(installer);
  }

  private InstallOptions withSize(long bytes) {
    if (bytes <= 0 && pm.has(PM_MEASURES_APK)) {
      throw new IllegalArgumentException("Size must be positive");
    }
    return options.withSize(Math.max(0, bytes));
  }

  private InstallOptions withAbi(String abi) {
    if (abi.equals("-")) {
      return options;
    } else if (!pm.call().device().abis().contains(abi)) {
      throw new IllegalArgumentException("ABI " + abi + " not supported on this device");
    }
    return options.withAbi(abi);
  }

  private InstallOptions withUser(int userId) {
    return userId == Arguments.ALL_USERS ? options : options.forUser(Arguments.oneUser(userId));
  }

  private InstallOptions withVolume(String uuid) {
    if (!uuid.equals("internal")) {
      throw new NotSimulated("an adopted volume");
    }
    return options;
  }

  private String value(String ifMissing) {
    String value = pm.args().nextValue();
    if (value == null) {
      throw new IllegalArgumentException(ifMissing);
    }
    return value;
  }
}
