/**
 * What a device has before its first boot ({@link dev.pmsim.core.internal.image.StockImage}), and
 * the readers of an image's configuration, whoever made it.
 */
@NullMarked
package dev.pmsim.core.internal.image;

import org.jspecify.annotations.NullMarked;
