package dev.pmsim.core.internal.state;

import dev.pmsim.signing.SigningDetails;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A package's record in packages.xml. It outlives the code: after {@code uninstall -k}, or while
 * the SD card is out, it is all that holds the uid and the signer.
 *
 * @param realName the name in the manifest, if {@code <original-package>} renamed the package
 * @param users only those whose state is not {@link UserState#DEFAULT}
 * @param uidError whether the data directory belongs to another uid
 */
public record PackageSetting(
    String name,
    @Nullable String realName,
    int appId,
    @Nullable String sharedUser,
    InstalledCode code,
    History history,
    Map<Integer, UserState> users,
    boolean uidError,
    boolean forceQueryable) {

  public String codePath() {
    return code.location().codePath();
  }

  public boolean isSystem() {
    return code.isSystem();
  }

  public SigningDetails signing() {
    return code.signing();
  }

  public UserState user(int userId) {
    return users.getOrDefault(userId, UserState.DEFAULT);
  }

  public PackageSetting withUser(int userId, UserState state) {
    Map<Integer, UserState> changed = new TreeMap<>(users);
    if (state.isDefault()) {
      changed.remove(userId);
    } else {
      changed.put(userId, state);
    }
    return withUsers(Collections.unmodifiableMap(changed));
  }

  public PackageSetting withUsers(Map<Integer, UserState> states) {
    return new PackageSetting(
        name, realName, appId, sharedUser, code, history, states, uidError, forceQueryable);
  }

  public PackageSetting withHistory(History changed) {
    return new PackageSetting(
        name, realName, appId, sharedUser, code, changed, users, uidError, forceQueryable);
  }

  public PackageSetting withCode(InstalledCode changed) {
    return new PackageSetting(
        name, realName, appId, sharedUser, changed, history, users, uidError, forceQueryable);
  }

  public PackageSetting withUidError(boolean changed) {
    return new PackageSetting(
        name, realName, appId, sharedUser, code, history, users, changed, forceQueryable);
  }
}
