/** installd as a process of its own: {@link dev.pmsim.installd.InstalldMain}. */
@NullMarked
package dev.pmsim.installd;

import org.jspecify.annotations.NullMarked;
