/**
 * {@code dumpsys package}, and the dumps of components that the intent queries print. Start at
 * {@link dev.pmsim.cli.internal.shell.dump.Dumpsys}.
 */
@NullMarked
package dev.pmsim.cli.internal.shell.dump;

import org.jspecify.annotations.NullMarked;
