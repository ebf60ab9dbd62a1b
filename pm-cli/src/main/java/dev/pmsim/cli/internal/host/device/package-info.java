/**
 * The commands that work on a booted device. They run the same in the caller's process and inside
 * {@code serve}, and they load neither picocli nor the JSON library.
 */
@NullMarked
package dev.pmsim.cli.internal.host.device;

import org.jspecify.annotations.NullMarked;
