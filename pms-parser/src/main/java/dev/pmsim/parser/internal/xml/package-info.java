/** Pull parsers for the XML that a device keeps: text, with limits and no DTDs, and ABX. */
@NullMarked
package dev.pmsim.parser.internal.xml;

import org.jspecify.annotations.NullMarked;
