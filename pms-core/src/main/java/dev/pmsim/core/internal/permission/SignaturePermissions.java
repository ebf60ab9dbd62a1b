package dev.pmsim.core.internal.permission;

import static dev.pmsim.platform.internal.Rule.PRIVAPP_ALLOWLIST;
import static dev.pmsim.platform.internal.Rule.PRIV_APP;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.state.AppFlags;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.PermissionDefinition;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.signing.Capability;
import java.util.Collections;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Decides a signature permission: by signer, or failing that by one of its flags. */
final class SignaturePermissions {
  private static final String CONTROL = "ro.control_privapp_permissions";

  private final DeviceContext device;
  private final PackageState state;
  private final Set<String> violations = new TreeSet<>();

  SignaturePermissions(DeviceContext device, PackageState state) {
    this.device = device;
    this.state = state;
  }

  Set<String> violations() {
    return Collections.unmodifiableSet(violations);
  }

  boolean allow(PackageSetting app, ParsedPackage manifest, PermissionDefinition permission) {
    if (isBarredByAllowlist(app, permission)) {
      return false;
    }
    boolean bySigner =
        !permission.isInternal()
            && (isSignedLike(app, permission.owner())
                || isSignedLike(app, PackageState.PLATFORM_PACKAGE));
    return bySigner
        || (permission.isPrivileged() && isPrivilegedFor(app, permission))
        || (permission.has(PermissionDefinition.FLAG_PRE23)
            && manifest.targetSdkVersion() < PermissionGranter.MARSHMALLOW)
        || (permission.has(PermissionDefinition.FLAG_PREINSTALLED) && app.isSystem());
  }

  private boolean isSignedLike(PackageSetting app, String packageName) {
    PackageSetting other = state.settings.get(packageName);
    return other != null
        && (app.signing().hasAncestorOrSelf(other.signing())
            || other.signing().checkCapability(app.signing(), Capability.PERMISSION));
  }

  private boolean isPrivilegedFor(PackageSetting app, PermissionDefinition permission) {
    if (!app.isSystem() || (device.has(PRIV_APP) && !app.code().isPrivileged())) {
      return false;
    }
    boolean vendor = (app.code().privateFlags() & AppFlags.PRIVATE_VENDOR) != 0;
    if (vendor && !permission.has(PermissionDefinition.FLAG_VENDOR_PRIVILEGED)) {
      return false;
    }
    if (!state.factorySettings.contains(app.name())) {
      return true;
    }
    // An update gets no privilege that the image's copy did not ask for.
    ParsedPackage factory = state.factoryManifests.get(app.name());
    return factory != null && factory.requestedPermissions().contains(permission.name());
  }

  private boolean isBarredByAllowlist(PackageSetting app, PermissionDefinition permission) {
    boolean applies =
        device.has(PRIVAPP_ALLOWLIST)
            && permission.isPrivileged()
            && app.code().isPrivileged()
            && permission.owner().equals(PackageState.PLATFORM_PACKAGE)
            && !app.name().equals(PackageState.PLATFORM_PACKAGE);
    String control = device.properties().get(CONTROL);
    // An update has the allowlist of the partition that holds the image's copy.
    String codePath =
        Objects.requireNonNullElse(state.factorySettings.get(app.name()), app).codePath();
    if (!applies
        || control.isEmpty()
        || control.equalsIgnoreCase("disable")
        || device.config().privappAllows(codePath, app.name(), permission.name())) {
      return false;
    }
    if (device.config().privappDenies(codePath, app.name(), permission.name())) {
      return true;
    }
    device
        .log()
        .warn(
            ("Privileged permission " + permission.name() + " for package " + app.name())
                + " - not in privapp-permissions whitelist");
    boolean enforced = control.equalsIgnoreCase("enforce");
    if (enforced && !state.factorySettings.contains(app.name())) {
      violations.add(app.name() + ": " + permission.name());
    }
    return enforced;
  }
}
