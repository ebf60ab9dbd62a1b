/**
 * The installer's screens. {@link dev.pmsim.core.internal.screens.InstallStart} routes a request to
 * the classes named after Android's activities; each returns a {@link
 * dev.pmsim.core.internal.screens.Step}, which is a screen and where its buttons lead.
 */
@NullMarked
package dev.pmsim.core.internal.screens;

import org.jspecify.annotations.NullMarked;
