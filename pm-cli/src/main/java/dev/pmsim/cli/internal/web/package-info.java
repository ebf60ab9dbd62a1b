/**
 * The page that {@code pmsim serve} shows: a launcher, the installer's screens, the log and the
 * changed files. {@link dev.pmsim.cli.internal.web.Routes} lists what the page can ask for.
 */
@NullMarked
package dev.pmsim.cli.internal.web;

import org.jspecify.annotations.NullMarked;
