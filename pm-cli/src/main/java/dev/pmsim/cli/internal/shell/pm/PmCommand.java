package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;
import static dev.pmsim.platform.internal.Rule.PM_EXIT_STATUS;
import static dev.pmsim.platform.internal.Rule.PM_IS_CMD;
import static dev.pmsim.platform.internal.Rule.PM_NAMES_FAILURES;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.Invocation;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ServiceErrors;
import dev.pmsim.core.EnabledState;
import dev.pmsim.core.internal.resolve.ComponentKind;

/** Picks the program and the subcommand, and takes exceptions as that program does. */
public final class PmCommand {
  private PmCommand() {}

  /** Runs {@code pm}. */
  public static int pm(Invocation call) {
    if (call.has(PM_IS_CMD)) {
      return cmdPackage(call);
    }
    Pm tool = new Pm(call, Arguments.lenient(call.arguments()), false);
    try {
      int status = run(tool);
      return call.has(PM_EXIT_STATUS) ? status : 0;
    } catch (RuntimeException e) {
      if (!call.has(PM_NAMES_FAILURES)) {
        return ServiceErrors.die(call, e);
      }
      ServiceErrors.rethrowUnlessAndroids(e);
      call.err().line("Error: " + e);
      return call.has(PM_EXIT_STATUS) ? 1 : 0;
    }
  }

  /** Runs {@code cmd package}. */
  public static int cmdPackage(Invocation call) {
    try {
      return run(new Pm(call, Arguments.strict(call.arguments()), true));
    } catch (RuntimeException e) {
      return ServiceErrors.report(call, call.arguments().get(0), e);
    }
  }

  private static int run(Pm pm) {
    String word = pm.args().nextArg();
    if (word == null) {
      return Usage.print(pm);
    }
    Subcommand subcommand = Subcommand.find(word, pm);
    if (subcommand == null) {
      return runOther(word, pm);
    } else if (subcommand.home == Subcommand.Home.FORWARDED
        && !pm.inService()
        && pm.has(CMD_COMMAND)) {
      cmdPackage(pm.call());
      return 0;
    }
    return run(subcommand, pm);
  }

  private static int run(Subcommand subcommand, Pm pm) {
    return switch (subcommand) {
      case LIST -> Lists.run(pm);
      case PATH -> Lookups.path(pm);
      case DUMP -> Lookups.dump(pm);
      case HAS_FEATURE -> Lookups.hasFeature(pm);
      case WAIT_FOR_HANDLER -> Lookups.waitForHandler(pm);
      case RESOLVE_ACTIVITY -> new IntentQuery(pm).resolveActivity();
      case QUERY_ACTIVITIES -> new IntentQuery(pm).query(ComponentKind.ACTIVITY);
      case QUERY_SERVICES -> new IntentQuery(pm).query(ComponentKind.SERVICE);
      case QUERY_RECEIVERS -> new IntentQuery(pm).query(ComponentKind.RECEIVER);
      case INSTALL -> Installs.install(pm);
      case INSTALL_EXISTING -> Installs.installExisting(pm);
      case SET_INSTALLER -> Installs.setInstaller(pm);
      case INSTALL_CREATE -> Sessions.create(pm);
      case INSTALL_WRITE -> Sessions.write(pm);
      case INSTALL_REMOVE -> Sessions.remove(pm);
      case INSTALL_COMMIT -> Sessions.commit(pm);
      case INSTALL_ABANDON, INSTALL_DESTROY -> Sessions.abandon(pm);
      case UNINSTALL -> Uninstalls.uninstall(pm);
      case UNINSTALL_SYSTEM_UPDATES -> Uninstalls.uninstallSystemUpdates(pm);
      case ENABLE -> States.setEnabled(pm, EnabledState.ENABLED);
      case DISABLE -> States.setEnabled(pm, EnabledState.DISABLED);
      case DISABLE_USER -> States.setEnabled(pm, EnabledState.DISABLED_USER);
      case DISABLE_UNTIL_USED -> States.setEnabled(pm, EnabledState.DISABLED_UNTIL_USED);
      case DEFAULT_STATE -> States.setEnabled(pm, EnabledState.DEFAULT);
      case HIDE -> States.setHidden(pm, true);
      case UNHIDE -> States.setHidden(pm, false);
      case SUSPEND -> States.setSuspended(pm, true);
      case UNSUSPEND -> States.setSuspended(pm, false);
      case SET_HOME_ACTIVITY -> States.setHomeActivity(pm);
      case GRANT -> Permissions.change(pm, true);
      case REVOKE -> Permissions.change(pm, false);
      case RESET_PERMISSIONS -> Permissions.reset(pm);
      case GET_PRIVAPP_PERMISSIONS -> Permissions.listPrivileged(pm, true);
      case GET_PRIVAPP_DENY_PERMISSIONS -> Permissions.listPrivileged(pm, false);
      case CLEAR -> StorageCommands.clear(pm);
      case SET_INSTALL_LOCATION -> StorageCommands.setInstallLocation(pm);
      case GET_INSTALL_LOCATION -> StorageCommands.getInstallLocation(pm);
      case MOVE_PACKAGE -> StorageCommands.movePackage(pm);
      case TRIM_CACHES -> StorageCommands.trimCaches(pm);
      case CREATE_USER -> UserCommands.create(pm);
      case REMOVE_USER -> UserCommands.remove(pm);
      case GET_MAX_USERS -> pm.print("Maximum supported users: " + UserCommands.maximum(pm));
      case SUPPORTS_MULTIPLE_USERS ->
          pm.print("Is multiuser supported: " + (UserCommands.maximum(pm) > 1));
      case SET_USER_RESTRICTION -> UserCommands.setRestriction(pm);
    };
  }

  private static int runOther(String word, Pm pm) {
    int words = pm.call().arguments().size();
    boolean hasShorthands = !pm.inService() || pm.has(PM_IS_CMD);
    if (hasShorthands && words == 1 && word.equalsIgnoreCase("-l")) {
      return new PackageList(pm, false).run();
    } else if (hasShorthands && words == 1 && word.equalsIgnoreCase("-lf")) {
      return new PackageList(pm, true).run();
    } else if (hasShorthands && words == 2 && word.equalsIgnoreCase("-p")) {
      return Lookups.printPath(pm, pm.args().nextArgRequired(), 0);
    } else if (Subcommand.isUnsimulated(word, pm)) {
      throw new NotSimulated(word);
    } else if (!pm.inService()) {
      return pm.errorWithUsage("Error: unknown command '" + word + "'");
    } else if (word.equals("help") || word.equals("-h")) {
      return Usage.print(pm);
    }
    return pm.refuse("Unknown command: " + word, ServiceErrors.STATUS);
  }
}
