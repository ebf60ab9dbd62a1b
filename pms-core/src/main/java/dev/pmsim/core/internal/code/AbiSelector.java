package dev.pmsim.core.internal.code;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MULTI_ARCH_NOT_MATCH_ALL_NATIVE_ABIS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_NO_MATCHING_ABIS;
import static dev.pmsim.platform.internal.Rule.ABI_MUST_MATCH;
import static dev.pmsim.platform.internal.Rule.MULTI_ARCH_NEEDS_ALL_ABIS;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.check.PackageManagerException;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.platform.Reason;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses which of a package's sets of native libraries the device runs. */
public final class AbiSelector {
  private static final int VANILLA_ICE_CREAM = 35;

  /** What the manifest and the installer say about ABIs. */
  public record Wishes(
      boolean multiArch, boolean use32bitAbi, int targetSdk, @Nullable String override) {
    public static Wishes of(ApkLite base, @Nullable String override) {
      return new Wishes(base.multiArch(), base.use32bitAbi(), base.targetSdkVersion(), override);
    }

    public static Wishes of(ParsedPackage manifest) {
      Application app = manifest.application();
      return new Wishes(app.multiArch(), app.use32bitAbi(), manifest.targetSdkVersion(), null);
    }
  }

  private final DeviceContext device;

  public AbiSelector(DeviceContext device) {
    this.device = device;
  }

  /** Returns the best ABIs among those present; none if none suits the device. */
  public CodeLocation.Abis select(Set<String> present, Wishes wishes) {
    List<String> supported = device.properties().abis();
    if (wishes.multiArch() && device.has(ABI_MUST_MATCH)) {
      String wide = first(supported, abi -> present.contains(abi) && InstructionSets.is64Bit(abi));
      String narrow =
          first(supported, abi -> present.contains(abi) && !InstructionSets.is64Bit(abi));
      boolean narrowFirst = wide == null || (narrow != null && wishes.use32bitAbi());
      return new CodeLocation.Abis(narrowFirst ? narrow : wide, narrowFirst ? wide : narrow, null);
    }
    String override = wishes.override();
    if (override == null) {
      return new CodeLocation.Abis(first(supported, present::contains), null, null);
    }
    boolean usable = present.isEmpty() || present.contains(override);
    return new CodeLocation.Abis(usable ? override : null, null, override);
  }

  /** As {@link #select}, but refuses a package whose libraries the device cannot run. */
  public CodeLocation.Abis require(Set<String> present, Wishes wishes)
      throws PackageManagerException {
    CodeLocation.Abis abis = select(present, wishes);
    if (present.isEmpty() || !device.has(ABI_MUST_MATCH)) {
      return abis;
    }
    if (abis.primary() == null) {
      throw NativeLibraries.failure(
          device,
          INSTALL_FAILED_NO_MATCHING_ABIS,
          compared("has no native libraries for this device's ABIs", present, wishes)
              .at(ABI_MUST_MATCH.levels()));
    }
    boolean twoWidths =
        device.properties().abis().stream().map(InstructionSets::is64Bit).distinct().count() == 2;
    if (device.has(MULTI_ARCH_NEEDS_ALL_ABIS)
        && wishes.multiArch()
        && wishes.targetSdk() >= VANILLA_ICE_CREAM
        && twoWidths
        && abis.secondary() == null) {
      throw new PackageManagerException(
          INSTALL_FAILED_MULTI_ARCH_NOT_MATCH_ALL_NATIVE_ABIS,
          "Error deriving application ABI: The multiArch app's native libs don't support all the"
              + " natively supported ABIs of the device.",
          compared("is multiArch but lacks one of this device's ABIs", present, wishes)
              .at(MULTI_ARCH_NEEDS_ALL_ABIS.levels()));
    }
    return abis;
  }

  private Reason compared(String summary, Set<String> present, Wishes wishes) {
    String wanted =
        wishes.override() != null
            ? wishes.override() + " (--abi)"
            : String.join(", ", device.properties().abis());
    return Reason.of(summary)
        .with("the APK has", String.join(", ", present))
        .with("the device runs", wanted)
        .advise("Build the libraries for the device's ABIs, or add the split that has them.");
  }

  private static @Nullable String first(List<String> abis, Predicate<String> wanted) {
    return abis.stream().filter(wanted).findFirst().orElse(null);
  }
}
