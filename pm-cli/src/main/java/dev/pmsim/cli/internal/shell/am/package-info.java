/**
 * {@code am}, as far as it concerns the package manager: it resolves intents and moves packages in
 * and out of the stopped state. No app code runs.
 */
@NullMarked
package dev.pmsim.cli.internal.shell.am;

import org.jspecify.annotations.NullMarked;
