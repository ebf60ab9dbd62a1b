package dev.pmsim.core.internal.scan;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.internal.Rule.PACKAGE_VISIBILITY;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.state.AppIds;
import dev.pmsim.core.internal.state.History;
import dev.pmsim.core.internal.state.InstalledCode;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.SharedUser;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.parser.Application;
import dev.pmsim.platform.Reason;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Draws up a package's record: its uid, its times and each user's state. It changes nothing. */
public final class Records {
  private Records() {}

  static PackageSetting drawUp(Candidate candidate, @Nullable String realName)
      throws PackageManagerException {
    PackageSetting previous = candidate.previous();
    InstalledCode code = codeOf(candidate);
    boolean installing = candidate.occasion() == Occasion.INSTALL;
    return new PackageSetting(
        candidate.name(),
        realName == null && previous != null ? previous.realName() : realName,
        appIdOf(candidate),
        candidate.sharedUser(),
        code,
        historyOf(candidate, code),
        UserStates.of(candidate),
        false,
        (installing
                && candidate.has(PACKAGE_VISIBILITY)
                && candidate.options().has(InstallFlag.FORCE_QUERYABLE))
            || (previous != null && previous.forceQueryable()));
  }

  public static InstalledCode codeOf(Candidate candidate) {
    Application application = candidate.manifest().application();
    return new InstalledCode(
        candidate.location(),
        candidate.manifest().longVersionCode(),
        timeStampOf(candidate.device().files(), candidate.pkg().apks()),
        application.flags() | candidate.placement().flags(),
        application.privateFlags() | candidate.placement().privateFlags(),
        candidate.signing());
  }

  /** When the latest of a package's APKs was written. */
  public static long timeStampOf(FileStore files, List<String> apks) {
    long latest = 0;
    for (String apk : apks) {
      FileStat found = files.find(apk);
      latest = found == null ? latest : Math.max(latest, found.mtime().toEpochMilli());
    }
    return latest;
  }

  private static int appIdOf(Candidate candidate) throws PackageManagerException {
    SharedUser shared = SharedUsers.joinedBy(candidate);
    if (shared != null) {
      return shared.appId();
    }
    PackageSetting previous = candidate.previous();
    if (previous != null && Objects.equals(previous.sharedUser(), candidate.sharedUser())) {
      return previous.appId();
    }
    AppIds ids = candidate.state().appIds();
    if (candidate.occasion() == Occasion.RECOVERY) {
      OptionalInt recovered = DataOwners.recover(candidate);
      if (recovered.isPresent()) {
        return recovered.getAsInt();
      }
    }
    OptionalInt next = ids.next(candidate.device().platform());
    if (next.isEmpty()) {
      throw new PackageManagerException(
          INSTALL_FAILED_INSUFFICIENT_STORAGE,
          "Package " + candidate.name() + " could not be assigned a valid uid",
          Reason.of("the device has no free app uid")
              .advise("Uninstall some packages and reboot."));
    }
    return next.getAsInt();
  }

  private static History historyOf(Candidate candidate, InstalledCode code) {
    PackageSetting previous = candidate.previous();
    if (candidate.occasion() == Occasion.INSTALL) {
      long now = candidate.device().clock().millis();
      long first = previous == null ? now : previous.history().firstInstallTime();
      return new History(first, now, candidate.options().installer().orElse(null));
    }
    if (previous == null) {
      return new History(code.timeStamp(), code.timeStamp(), null);
    }
    History was = previous.history();
    boolean imageChanged = candidate.placement().inImage() && !previous.code().isSameFileAs(code);
    return imageChanged
        ? new History(was.firstInstallTime(), code.timeStamp(), was.installer())
        : was;
  }
}
