/**
 * Who signed an APK, as a device of a given API level sees it. Start at {@link
 * dev.pmsim.signing.ApkSignatureVerifier}; {@link dev.pmsim.signing.TestKey} has keys to sign with.
 */
@NullMarked
package dev.pmsim.signing;

import org.jspecify.annotations.NullMarked;
