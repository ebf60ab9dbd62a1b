/** The small programs of /system/bin that adb, its clients and people's scripts call. */
@NullMarked
package dev.pmsim.cli.internal.shell.tools;

import org.jspecify.annotations.NullMarked;
