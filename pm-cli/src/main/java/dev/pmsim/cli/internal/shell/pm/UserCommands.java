package dev.pmsim.cli.internal.shell.pm;

import static dev.pmsim.platform.internal.Rule.CMD_COMMAND;
import static dev.pmsim.platform.internal.Rule.PM_CREATE_USER_FAILS_ON_SUCCESS;
import static dev.pmsim.platform.internal.Rule.PM_LISTS_ALL_USERS;
import static dev.pmsim.platform.internal.Rule.PM_NAMES_FAILURES;
import static dev.pmsim.platform.internal.Rule.PM_SEVERAL_PATHS;
import static dev.pmsim.platform.internal.Rule.PM_SKIP_ENABLE;
import static dev.pmsim.platform.internal.Rule.PM_STAGED_TIMEOUT;
import static dev.pmsim.platform.internal.Rule.SPLITS;

import dev.pmsim.cli.internal.shell.process.Arguments;
import dev.pmsim.cli.internal.shell.process.NotSimulated;
import dev.pmsim.cli.internal.shell.process.ServiceErrors;
import dev.pmsim.core.UserManager;
import java.util.List;
import java.util.Optional;

/** The commands that list, make, remove and restrict users. */
final class UserCommands {
  private UserCommands() {}

  /** Only user 0 is ever started. */
  static int list(Pm pm) {
    List<UserManager.UserInfo> users = users(pm).getUsers();
    pm.print("Users:");
    for (UserManager.UserInfo user : users) {
      String flags = Integer.toHexString(user.flags());
      String running = user.id() == 0 && pm.has(PM_NAMES_FAILURES) ? " running" : "";
      pm.print("\tUserInfo{" + user.id() + ":" + user.name() + ":" + flags + "}" + running);
    }
    return 0;
  }

  static int maximum(Pm pm) {
    return users(pm).getMaxSupportedUsers();
  }

  static int create(Pm pm) {
    String option = pm.has(SPLITS) ? pm.args().nextOption() : null;
    if (option != null) {
      if (isKindOfUser(pm, option)) {
        throw new NotSimulated("create-user " + option);
      }
      return pm.errorWithUsage("Error: unknown option " + option);
    }
    String name = pm.args().nextArg();
    if (name == null) {
      return pm.error("Error: no user name specified.");
    }
    Optional<UserManager.UserInfo> user = users(pm).createUser(name);
    if (user.isEmpty()) {
      return pm.error("Error: couldn't create User.");
    }
    pm.print("Success: created user id " + user.get().id());
    return pm.has(PM_CREATE_USER_FAILS_ON_SUCCESS) ? 1 : 0;
  }

  private static boolean isKindOfUser(Pm pm, String option) {
    return switch (option) {
      case "--profileOf", "--managed" -> true;
      case "--restricted", "--ephemeral", "--guest", "--demo" -> pm.has(CMD_COMMAND);
      case "--pre-create-only", "--user-type" -> pm.has(PM_SEVERAL_PATHS);
      case "--for-testing" -> pm.has(PM_SKIP_ENABLE);
      default -> false;
    };
  }

  static int remove(Pm pm) {
    Arguments args = pm.args();
    if (pm.has(PM_STAGED_TIMEOUT)) {
      for (String option = args.nextOption(); option != null; option = args.nextOption()) {
        boolean waits = option.equals("-w") || option.equals("--wait"); // Every removal does.
        if (option.equals("--set-ephemeral-if-in-use")) {
          throw new NotSimulated(option);
        } else if (!waits || !pm.has(PM_LISTS_ALL_USERS)) {
          pm.error("Error: unknown option: " + option);
          return ServiceErrors.STATUS;
        }
      }
    }
    String word = args.nextArg();
    if (word == null) {
      return pm.error("Error: no user id specified.");
    } else if (!pm.inService() && !word.matches("-?[0-9]{1,9}")) {
      return pm.error("Error: user id '" + word + "' is not a number.");
    }
    int userId = Arguments.user(word);
    return users(pm).removeUser(userId)
        ? pm.print("Success: removed user")
        : pm.error("Error: couldn't remove user id " + userId);
  }

  static int setRestriction(Pm pm) {
    int userId = Arguments.oneUser(pm.leadingUser());
    String restriction = pm.args().nextArg();
    String value = pm.args().nextArg();
    if (restriction == null || !("0".equals(value) || "1".equals(value))) {
      return pm.errorWithUsage("Error: valid value not specified");
    }
    users(pm).setUserRestriction(userId, restriction, "1".equals(value));
    return 0;
  }

  private static UserManager users(Pm pm) {
    return pm.packages().getUserManager();
  }
}
