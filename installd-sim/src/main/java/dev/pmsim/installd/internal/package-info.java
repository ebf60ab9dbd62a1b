/**
 * The daemon that does the package manager's privileged work. Start at {@link
 * dev.pmsim.installd.internal.Installd}. Nothing here is public API.
 */
@NullMarked
package dev.pmsim.installd.internal;

import org.jspecify.annotations.NullMarked;
