package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.internal.Rule.MORE_BUILT_IN_USERS;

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
    boolean later = platform.has(MORE_BUILT_IN_USERS);
    return switch (name) {
      case "android.uid.system" -> Uids.SYSTEM;
      case "android.uid.phone" -> 1001;
      case "android.uid.log" -> 1007;
      case "android.uid.nfc" -> later ? 1027 : 1025;
      case "android.uid.bluetooth" -> later ? 1002 : -1;
      case "android.uid.shell" -> later ? Uids.SHELL : -1;
      case "android.uid.se" -> later ? 1068 : -1;
      case "android.uid.networkstack" -> later ? 1073 : -1;
      case "android.uid.uwb" -> later ? 1083 : -1;
      default -> -1;
    };
  }
}
