/** APKs on the host: plain files, and archives of splits from which a device gets its share. */
@NullMarked
package dev.pmsim.cli.internal.host.apk;

import org.jspecify.annotations.NullMarked;
