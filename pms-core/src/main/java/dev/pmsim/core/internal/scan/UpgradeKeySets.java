package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.internal.Rule.UPGRADE_KEY_SETS;

import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.signing.Signature;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code <upgrade-key-set>}: an installed app names the keys that may sign its update. */
public final class UpgradeKeySets {
  private UpgradeKeySets() {}

  /** The sets that decide instead of the installed signer; none for a shared user's member. */
  public static Map<String, List<String>> binding(Candidate update) {
    ParsedPackage installed = update.state().lastManifestOf(update.name());
    return installed == null || installed.sharedUserId() != null || !update.has(UPGRADE_KEY_SETS)
        ? Map.of()
        : installed.upgradeKeySets();
  }

  /** Whether the update is signed by every key of one of those sets. */
  public static boolean admit(Candidate update) {
    Set<String> keys = new HashSet<>();
    for (Signature signature : update.signing().signatures()) {
      keys.add(Signers.publicKeyInBase64(signature));
    }
    return binding(update).values().stream().anyMatch(keys::containsAll);
  }
}
