/**
 * The package manager's side of installd's socket: {@link
 * dev.pmsim.core.internal.installer.Installer}.
 */
@NullMarked
package dev.pmsim.core.internal.installer;

import org.jspecify.annotations.NullMarked;
