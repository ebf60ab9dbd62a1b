package dev.pmsim.core.internal.query;

import static dev.pmsim.platform.internal.Rule.PACKAGE_VISIBILITY;
import static dev.pmsim.platform.internal.Rule.VISIBLE_BY_PERMISSION;

import dev.pmsim.content.internal.QueriesIntent;
import dev.pmsim.core.Uids;
import dev.pmsim.core.internal.permission.Caller;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.SigningDetails;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which packages one caller is told about. From Android 11, an app must say whom it needs to see.
 */
public final class Visibility {
  private static final int R = 30;

  private final Platform platform;
  private final PackageState state;
  private final int appId;

  /** The manifests that run as the caller, or null if nothing is kept from it. */
  private final @Nullable List<ParsedPackage> own;

  public Visibility(Platform platform, PackageState state, Caller caller) {
    this.platform = platform;
    this.state = state;
    this.appId = Uids.appId(caller.uid());
    this.own = platform.has(PACKAGE_VISIBILITY) && caller.isApp() ? filteredManifests() : null;
  }

  /** As {@link #sees}, for a package that may just have been removed. */
  public boolean seesNamed(String packageName) {
    PackageSetting target = state.settings.get(packageName);
    if (target != null || own == null) {
      return target == null || sees(target);
    }
    return own.stream().anyMatch(manifest -> manifest.queries().packages().contains(packageName));
  }

  public boolean sees(PackageSetting target) {
    if (own == null
        || target.appId() < Uids.FIRST_APPLICATION
        || target.appId() == appId
        || target.forceQueryable()) {
      return true;
    }
    ParsedPackage manifest = state.lastManifestOf(target.name());
    return manifest != null
        && (isForceQueryable(target, manifest)
            || own.stream().anyMatch(asker -> knows(asker, target, manifest)));
  }

  private @Nullable List<ParsedPackage> filteredManifests() {
    List<ParsedPackage> manifests = new ArrayList<>();
    for (PackageSetting setting : state.settingsOf(appId)) {
      ParsedPackage manifest = state.lastManifestOf(setting.name());
      if (manifest != null) {
        if (manifest.targetSdkVersion() < R
            || manifest.requestedPermissions().contains("android.permission.QUERY_ALL_PACKAGES")) {
          return null;
        }
        manifests.add(manifest);
      }
    }
    return manifests;
  }

  private boolean isForceQueryable(PackageSetting target, ParsedPackage manifest) {
    SigningDetails platformKey = state.settings.require(PackageState.PLATFORM_PACKAGE).signing();
    return target.isSystem()
        && (manifest.application().forceQueryable()
            || target.signing().signaturesMatchExactly(platformKey));
  }

  private boolean knows(ParsedPackage asker, PackageSetting target, ParsedPackage manifest) {
    return asker.queries().packages().contains(target.name())
        || asker.packageName().equals(target.history().installer())
        || instruments(asker, manifest)
        || instruments(manifest, asker)
        || offersProvider(manifest, asker.queries().providers())
        || asker.queries().intents().stream()
            .anyMatch(intent -> handles(manifest, new QueriesIntent(intent, platform)))
        || (platform.has(VISIBLE_BY_PERMISSION)
            && manifest.permissions().stream()
                .anyMatch(permission -> asker.requestedPermissions().contains(permission.name())));
  }

  private static boolean instruments(ParsedPackage test, ParsedPackage subject) {
    return test.instrumentation().stream()
        .anyMatch(runner -> subject.packageName().equals(runner.targetPackage()));
  }

  private static boolean offersProvider(ParsedPackage manifest, List<String> authorities) {
    return manifest.providers().stream()
        .anyMatch(
            provider ->
                provider.exported()
                    && !Collections.disjoint(
                        List.of(provider.authority().split(";")), authorities));
  }

  private boolean handles(ParsedPackage manifest, QueriesIntent intent) {
    List<String> protectedBroadcasts =
        state.loaded.require(PackageState.PLATFORM_PACKAGE).manifest().protectedBroadcasts();
    for (ComponentKind kind : ComponentKind.values()) {
      List<String> ignored = kind == ComponentKind.RECEIVER ? protectedBroadcasts : List.of();
      for (Component component : kind.declaredIn(manifest)) {
        if (component.exported()
            && component.filters().stream().anyMatch(filter -> intent.matches(filter, ignored))) {
          return true;
        }
      }
    }
    return false;
  }
}
