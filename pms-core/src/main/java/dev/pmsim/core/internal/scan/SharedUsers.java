package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.internal.Rule.BLUETOOTH_SHARED_USER;
import static dev.pmsim.platform.internal.Rule.NETWORK_STACK_SHARED_USER;
import static dev.pmsim.platform.internal.Rule.NFC_UID_1027;
import static dev.pmsim.platform.internal.Rule.SE_SHARED_USER;
import static dev.pmsim.platform.internal.Rule.SHELL_SHARED_USER;
import static dev.pmsim.platform.internal.Rule.UWB_SHARED_USER;

import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.SharedUser;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SigningDetails;
import org.jspecify.annotations.Nullable;

/** The shared users that a package can join: those on record, and the platform's own. */
final class SharedUsers {
  private SharedUsers() {}

  /** Returns the shared user that the package asks for, or null if it would be the first in it. */
  static @Nullable SharedUser joinedBy(Candidate candidate) {
    String name = candidate.sharedUser();
    if (name == null) {
      return null;
    }
    SharedUser known = candidate.state().sharedUsers.get(name);
    int builtIn = builtInId(candidate.device().platform(), name);
    if (known != null || builtIn < 0) {
      return known;
    }
    // A real image has platform-signed members of each, which the stock image leaves out.
    PackageSetting android = candidate.state().settings.get(PackageState.PLATFORM_PACKAGE);
    boolean founder = android == null || candidate.placement().inImage();
    return new SharedUser(
        name, builtIn, android == null || founder ? candidate.signing() : android.signing());
  }

  static void join(PackageState state, PackageSetting member) {
    String name = member.sharedUser();
    if (name == null) {
      return;
    }
    SharedUser known = state.sharedUsers.get(name);
    SigningDetails signing = member.signing();
    if (known != null && known.signing().hasCommonAncestor(signing)) {
      signing = known.signing().mergeLineageWith(signing);
    }
    state.put(new SharedUser(name, member.appId(), signing));
  }

  private static int builtInId(Platform platform, String name) {

    return switch (name) {
      case "android.uid.system" -> Uids.SYSTEM;
      case "android.uid.phone" -> 1001;
      case "android.uid.log" -> 1007;
      case "android.uid.nfc" -> platform.has(NFC_UID_1027) ? 1027 : 1025;
      case "android.uid.bluetooth" -> platform.has(BLUETOOTH_SHARED_USER) ? 1002 : -1;
      case "android.uid.shell" -> platform.has(SHELL_SHARED_USER) ? Uids.SHELL : -1;
      case "android.uid.se" -> platform.has(SE_SHARED_USER) ? 1068 : -1;
      case "android.uid.networkstack" -> platform.has(NETWORK_STACK_SHARED_USER) ? 1073 : -1;
      case "android.uid.uwb" -> platform.has(UWB_SHARED_USER) ? 1083 : -1;
      default -> -1;
    };
  }
}
