/**
 * The device's {@code /system/bin/sh}. Start at {@link dev.pmsim.cli.internal.shell.DeviceShell}.
 * The commands turn words into calls on the core and results into each level's text; they hold no
 * package-manager rule.
 */
@NullMarked
package dev.pmsim.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
