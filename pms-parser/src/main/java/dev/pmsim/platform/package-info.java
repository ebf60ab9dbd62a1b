/**
 * What every part says about an outcome: Android's {@link dev.pmsim.platform.InstallCode}, and the
 * {@link dev.pmsim.platform.Reason} behind it.
 */
@NullMarked
package dev.pmsim.platform;

import org.jspecify.annotations.NullMarked;
