/**
 * A simulated Android device and its package manager. Start at {@link dev.pmsim.core.Device}.
 *
 * <pre>{@code
 * try (Device device = Device.inMemory(DeviceConfig.api(34))) {
 *   InstallResult result = device.install(Path.of("app.apk"));
 *   System.out.println(result.code() + "\n" + result.explanation());
 * }
 * }</pre>
 *
 * <p>The interfaces here are implemented by pmsim and may gain methods. Mock them freely, but
 * implement only those marked {@link FunctionalInterface}.
 */
@NullMarked
package dev.pmsim.core;

import org.jspecify.annotations.NullMarked;
