package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;
import static dev.pmsim.platform.internal.Rule.HIDDEN_STATE;
import static dev.pmsim.platform.internal.Rule.MULTI_USER;
import static dev.pmsim.platform.internal.Rule.PM_APP_LINK;
import static dev.pmsim.platform.internal.Rule.PM_BLOCK;
import static dev.pmsim.platform.internal.Rule.PM_DISABLE_UNTIL_USED;
import static dev.pmsim.platform.internal.Rule.PM_DISABLE_USER;
import static dev.pmsim.platform.internal.Rule.PM_DUMP;
import static dev.pmsim.platform.internal.Rule.PM_GRANT;
import static dev.pmsim.platform.internal.Rule.PM_INSTALL_EXISTING;
import static dev.pmsim.platform.internal.Rule.PM_IS_CMD;
import static dev.pmsim.platform.internal.Rule.PM_LISTS_ALL_USERS;
import static dev.pmsim.platform.internal.Rule.PM_MOVE_PACKAGE;
import static dev.pmsim.platform.internal.Rule.PM_PRELOAD;
import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.PM_SKIP_ENABLE;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_SESSIONS;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_TIMEOUT;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.platform.internal.Rule;
import org.jspecify.annotations.Nullable;

/** The subcommands that are simulated, with the levels and the programs that have each. */
enum Subcommand {
  LIST(
      "list",
      null,
      Home.FORWARDED,
      "packages|permissions|permission-groups|features|libraries|..."),
  PATH("path", null, Home.TOOL, "PACKAGE"),
  DUMP("dump", PM_DUMP, Home.TOOL, "PACKAGE"),
  RESOLVE_ACTIVITY("resolve-activity", CMD_COMMAND, Home.SERVICE, "[--brief|--components] INTENT"),
  QUERY_ACTIVITIES("query-activities", CMD_COMMAND, Home.SERVICE, "[--brief|--components] INTENT"),
  QUERY_SERVICES("query-services", CMD_COMMAND, Home.SERVICE, "[--brief|--components] INTENT"),
  QUERY_RECEIVERS("query-receivers", CMD_COMMAND, Home.SERVICE, "[--brief|--components] INTENT"),
  INSTALL("install", null, Home.BOTH, "[OPTIONS] PATH"),
  INSTALL_CREATE("install-create", SPLITS, Home.BOTH, "[OPTIONS]"),
  INSTALL_WRITE("install-write", SPLITS, Home.BOTH, "[-S BYTES] SESSION_ID NAME [PATH|-]"),
  INSTALL_REMOVE("install-remove", CMD_COMMAND, Home.SERVICE, "SESSION_ID SPLIT"),
  INSTALL_COMMIT("install-commit", SPLITS, Home.BOTH, "SESSION_ID"),
  INSTALL_ABANDON("install-abandon", SPLITS, Home.BOTH, "SESSION_ID"),
  INSTALL_DESTROY("install-destroy", SPLITS, Home.BOTH, "SESSION_ID"),
  INSTALL_EXISTING("install-existing", PM_INSTALL_EXISTING, Home.SERVICE, "[--user N] PACKAGE"),
  UNINSTALL("uninstall", null, Home.FORWARDED, "[-k] PACKAGE"),
  UNINSTALL_SYSTEM_UPDATES("uninstall-system-updates", PM_IS_CMD, Home.SERVICE, ""),
  SET_INSTALLER("set-installer", SPLITS, Home.TOOL, "PACKAGE INSTALLER"),
  CLEAR("clear", null, Home.TOOL, "PACKAGE"),
  ENABLE("enable", null, Home.TOOL, "PACKAGE_OR_COMPONENT"),
  DISABLE("disable", null, Home.TOOL, "PACKAGE_OR_COMPONENT"),
  DISABLE_USER("disable-user", PM_DISABLE_USER, Home.TOOL, "PACKAGE_OR_COMPONENT"),
  DISABLE_UNTIL_USED(
      "disable-until-used", PM_DISABLE_UNTIL_USED, Home.TOOL, "PACKAGE_OR_COMPONENT"),
  DEFAULT_STATE("default-state", CMD_COMMAND, Home.TOOL, "PACKAGE_OR_COMPONENT"),

  HIDE("hide", HIDDEN_STATE, Home.TOOL, "[--user N] PACKAGE"),
  UNHIDE("unhide", HIDDEN_STATE, Home.TOOL, "[--user N] PACKAGE"),
  SUSPEND("suspend", CMD_COMMAND, Home.SERVICE, "[--user N] PACKAGE"),
  UNSUSPEND("unsuspend", CMD_COMMAND, Home.SERVICE, "[--user N] PACKAGE"),
  GRANT("grant", PM_GRANT, Home.TOOL, "PACKAGE PERMISSION"),
  REVOKE("revoke", PM_GRANT, Home.TOOL, "PACKAGE PERMISSION"),
  RESET_PERMISSIONS("reset-permissions", PM_MOVE_PACKAGE, Home.TOOL, ""),
  GET_PRIVAPP_PERMISSIONS("get-privapp-permissions", PM_INSTALL_EXISTING, Home.SERVICE, "PACKAGE"),
  GET_PRIVAPP_DENY_PERMISSIONS("get-privapp-deny-permissions", PM_PRELOAD, Home.SERVICE, "PACKAGE"),
  SET_INSTALL_LOCATION("set-install-location", null, Home.TOOL, "0|1|2 (auto, internal, external)"),
  GET_INSTALL_LOCATION("get-install-location", null, Home.TOOL, ""),
  MOVE_PACKAGE("move-package", PM_MOVE_PACKAGE, Home.TOOL, "PACKAGE [internal|primary_physical]"),
  TRIM_CACHES("trim-caches", PM_GRANT, Home.TOOL, "DESIRED_FREE_SPACE"),
  CREATE_USER("create-user", MULTI_USER, Home.TOOL, "NAME"),
  REMOVE_USER("remove-user", MULTI_USER, Home.TOOL, "USER_ID"),
  GET_MAX_USERS("get-max-users", MULTI_USER, Home.TOOL, ""),
  SUPPORTS_MULTIPLE_USERS("supports-multiple-users", PM_SKIP_ENABLE, Home.SERVICE, ""),
  SET_USER_RESTRICTION("set-user-restriction", CMD_COMMAND, Home.TOOL, "[--user N] NAME 0|1"),
  SET_HOME_ACTIVITY("set-home-activity", CMD_COMMAND, Home.SERVICE, "[--user N] COMPONENT"),
  HAS_FEATURE("has-feature", PM_INSTALL_EXISTING, Home.SERVICE, "FEATURE [VERSION]"),
  WAIT_FOR_HANDLER("wait-for-handler", PM_SKIP_ENABLE, Home.SERVICE, "");

  /** Which program has a subcommand on the levels that have both. */
  enum Home {
    TOOL,
    SERVICE,
    BOTH,
    /** The tool hands it to the service, and drops the status. */
    FORWARDED
  }

  final Home home;
  final String operands;
  private final String word;
  private final @Nullable Rule levels;

  Subcommand(String word, @Nullable Rule levels, Home home, String operands) {
    this.word = word;
    this.levels = levels;
    this.home = home;
    this.operands = operands;
  }

  static @Nullable Subcommand find(String word, Pm pm) {
    for (Subcommand subcommand : values()) {
      if (subcommand.word(pm).equals(word) && subcommand.existsIn(pm)) {
        return subcommand;
      }
    }
    return null;
  }

  String word(Pm pm) {
    if (pm.has(PM_DISABLE_USER) || !word.endsWith("-install-location")) {
      return word;
    }
    return word.substring(0, 3) + "InstallLocation";
  }

  boolean existsIn(Pm pm) {
    return (levels == null || pm.has(levels))
        && (pm.has(PM_IS_CMD) || home != (pm.inService() ? Home.TOOL : Home.SERVICE));
  }

  /** Whether the level has a subcommand of this name that is not simulated. */
  static boolean isUnsimulated(String word, Pm pm) {
    return switch (word) {
      case "createUser", "removeUser" -> pm.has(PM_DISABLE_USER) && !pm.has(PM_GRANT);
      case "set-permission-enforced", "create-user", "remove-user" -> pm.has(PM_GRANT);
      case "block", "unblock" -> pm.has(PM_BLOCK);
      case "force-dex-opt" -> pm.has(SPLITS);
      case "set-app-link", "get-app-link" -> pm.has(PM_APP_LINK);
      case "move-primary-storage" -> pm.has(PM_MOVE_PACKAGE);
      case "compile", "dump-profiles" -> pm.has(CMD_COMMAND);
      case "reconcile-secondary-dex-files", "bg-dexopt-job", "get-instantapp-resolver" ->
          pm.has(PM_INSTALL_EXISTING);
      case "snapshot-profile",
          "get-oem-permissions",
          "get-max-running-users",
          "set-harmful-app-warning",
          "get-harmful-app-warning" ->
          pm.has(PM_IS_CMD);
      case "install-add-session", "get-stagedsessions", "rollback-app", "get-moduleinfo" ->
          pm.has(PM_STAGED_SESSIONS);
      case "install-streaming",
          "install-incremental",
          "log-visibility",
          "bypass-staged-installer-check" ->
          pm.has(PM_SEVERAL_PATHS);
      case "set-distracting-restriction",
          "bypass-allowed-apex-update-check",
          "set-silent-updates-policy",
          "get-app-links",
          "reset-app-links",
          "verify-app-links",
          "set-app-links",
          "set-app-links-user-selection",
          "set-app-links-allowed",
          "get-app-link-owners" ->
          pm.has(PM_STAGED_TIMEOUT);
      case "gc",
          "set-permission-flags",
          "clear-permission-flags",
          "cancel-bg-dexopt-job",
          "delete-dexopt" ->
          pm.has(PM_LISTS_ALL_USERS);
      case "rename-user",
          "disable-verification-for-uid",
          "get-app-metadata",
          "wait-for-background-handler",
          "art" ->
          pm.has(PM_SKIP_ENABLE);
      default -> false;
    };
  }
}
