/**
 * Android's PackageInstaller app without a display: the screens between tapping an APK and "App
 * installed", as values that a test can read and answer. Start at {@link
 * dev.pmsim.core.screens.InstallerApp}.
 */
@NullMarked
package dev.pmsim.core.screens;

import org.jspecify.annotations.NullMarked;
