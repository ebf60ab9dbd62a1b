/**
 * The test kit. Start with {@link dev.pmsim.testing.DeviceTest}, which gives a test a fresh device,
 * build APKs with {@link dev.pmsim.testing.Apk#apk(String)}, and check what happened with {@link
 * dev.pmsim.testing.DeviceAssertions}.
 */
@NullMarked
package dev.pmsim.testing;

import org.jspecify.annotations.NullMarked;
