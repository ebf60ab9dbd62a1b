/**
 * An install, from the call to the observer: {@link dev.pmsim.core.internal.install.PackageHandler}
 * queues it, {@link dev.pmsim.core.internal.install.InstallParams} copies and verifies it, and
 * {@link dev.pmsim.core.internal.install.PackageInstallation} checks and commits it.
 */
@NullMarked
package dev.pmsim.core.internal.install;

import org.jspecify.annotations.NullMarked;
