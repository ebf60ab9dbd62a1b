package dev.pmsim.core.internal.scan;

import dev.pmsim.core.InstallFlag;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.core.internal.state.LoadedPackage;
import dev.pmsim.core.internal.state.PackageSetting;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.Placement;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.SigningDetails;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parsed package on its way in, with all that a check may look at.
 *
 * @param state the draft that it is to go into
 */
public record Candidate(
    DeviceContext device,
    PackageState state,
    LoadedPackage pkg,
    SigningDetails signing,
    CodeLocation location,
    Placement placement,
    Occasion occasion,
    InstallOptions options) {

  public String name() {
    return pkg.name();
  }

  public ParsedPackage manifest() {
    return pkg.manifest();
  }

  public boolean has(Rule rule) {
    return device.has(rule);
  }

  /** The record that the device already has under this name. */
  public @Nullable PackageSetting previous() {
    return state.settings.get(name());
  }

  /** The loaded package that this one would replace, if it was asked to. */
  public @Nullable LoadedPackage replaced() {
    return options.has(InstallFlag.REPLACE) ? state.loaded.get(name()) : null;
  }

  /** The shared user that it runs as. One that it is leaving binds only those already in it. */
  public @Nullable String sharedUser() {
    String declared = manifest().sharedUserId();
    int lastLevel = manifest().sharedUserMaxSdkVersion();
    PackageSetting previous = previous();
    boolean leaving = lastLevel != 0 && lastLevel < device.platform().api();
    return leaving && (previous == null || previous.sharedUser() == null) ? null : declared;
  }

  public Candidate signedBy(SigningDetails signer) {
    return new Candidate(device, state, pkg, signer, location, placement, occasion, options);
  }

  /** The same package, once its code has its lasting name. */
  public Candidate at(CodeLocation moved, List<String> apks, Placement placed) {
    return new Candidate(
        device,
        state,
        new LoadedPackage(manifest(), List.copyOf(apks)),
        signing,
        moved,
        placed,
        occasion,
        options);
  }
}
