/** Android's compiled resource formats: binary XML, the resource table and attribute ids. */
@NullMarked
package dev.pmsim.parser.internal.res;

import org.jspecify.annotations.NullMarked;
