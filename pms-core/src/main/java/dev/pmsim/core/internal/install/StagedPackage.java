package dev.pmsim.core.internal.install;

import dev.pmsim.core.internal.code.InstallArgs;
import dev.pmsim.core.internal.state.CodeLocation;
import dev.pmsim.parser.internal.ApkLite;
import dev.pmsim.signing.SigningDetails;
import org.jspecify.annotations.Nullable;

/**
 * A package that has been copied to the device under a temporary name.
 *
 * @param base what the light parse read from the base APK
 * @param signing the signer, if a session has already checked it
 */
record StagedPackage(
    InstallArgs args, ApkLite base, CodeLocation.Abis abis, @Nullable SigningDetails signing) {}
