/**
 * {@code pm} and {@code cmd package}. Start at {@link dev.pmsim.cli.internal.shell.pm.PmCommand}.
 * Android has two programs here: a stand-alone tool, and from API 24 a command inside the service,
 * which from API 28 is all there is. They differ in streams, statuses and how they take exceptions.
 */
@NullMarked
package dev.pmsim.cli.internal.shell.pm;

import org.jspecify.annotations.NullMarked;
