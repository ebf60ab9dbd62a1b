/**
 * adbd over TCP. {@link dev.pmsim.cli.internal.adb.AdbServer} accepts clients; a {@code Connection}
 * sorts one client's frames into {@code Channel}s; {@code Adbd} picks the service that runs on
 * each, on a thread of its own.
 *
 * <p>A service ends because its streams fail. Interrupting its thread would close any NIO channel
 * that it is using, such as installd's, so that is the last resort of a server that is closing.
 */
@NullMarked
package dev.pmsim.cli.internal.adb;

import org.jspecify.annotations.NullMarked;
