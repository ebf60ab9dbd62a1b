package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.internal.Rule.INSTALL_FOR_ALL_ENABLES;
import static dev.pmsim.platform.internal.Rule.INSTALL_RESETS_ENABLED_STATE;
import static dev.pmsim.platform.internal.Rule.STOPPED_STATE;
import static dev.pmsim.platform.internal.Rule.UPDATE_RESTORES_SYSTEM_APP;
import static dev.pmsim.platform.internal.Rule.UPDATE_SKIPS_REMOVED_USERS;
import static dev.pmsim.platform.internal.Rule.USER_INSTALL_ENABLES;

import dev.pmsim.core.EnabledState;
import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.UserState;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/** Works out each user's state of a package that is being scanned. */
final class UserStates {
  private UserStates() {}

  /** Returns the states that are not the default one. */
  static Map<Integer, UserState> of(Candidate candidate) {
    PackageSetting previous = candidate.previous();
    if (previous != null && candidate.occasion() != Occasion.INSTALL) {
      return previous.users();
    }
    Map<Integer, UserState> states = new TreeMap<>();
    for (int userId : candidate.state().users.keys()) {
      UserState state =
          previous == null
              ? ofNew(candidate, userId)
              : afterUpdate(candidate, previous.user(userId), userId);
      if (!state.isDefault()) {
        states.put(userId, state);
      }
    }
    return Collections.unmodifiableMap(states);
  }

  private static UserState ofNew(Candidate candidate, int userId) {
    if (candidate.placement().isSystem() || !candidate.has(STOPPED_STATE)) {
      return UserState.DEFAULT;
    }
    return UserState.UNINSTALLED.withInstalled(
        candidate.options().userId().orElse(userId) == userId);
  }

  private static UserState afterUpdate(Candidate candidate, UserState before, int userId) {
    OptionalInt chosen = candidate.options().userId();
    boolean forThisUser =
        chosen.isPresent() ? chosen.getAsInt() == userId : reachesEveryUser(candidate);
    boolean enables =
        !candidate.options().has(InstallFlag.SKIP_ENABLE)
            && ((forThisUser
                    && candidate.has(
                        chosen.isPresent() ? USER_INSTALL_ENABLES : INSTALL_FOR_ALL_ENABLES))
                || (candidate.has(INSTALL_RESETS_ENABLED_STATE)
                    && candidate.placement().isSystem()
                    && before.installed()
                    && chosen.orElse(userId) == userId));
    UserState after = forThisUser ? before.withInstalled(true) : before;
    return enables
        ? after.withEnablement(after.enablement().withApplication(EnabledState.DEFAULT, null))
        : after;
  }

  /** Whether an install for all users also goes to those who had removed the package. */
  private static boolean reachesEveryUser(Candidate candidate) {
    return candidate.placement().isSystem()
        ? candidate.has(UPDATE_RESTORES_SYSTEM_APP)
        : !candidate.has(UPDATE_SKIPS_REMOVED_USERS);
  }
}
