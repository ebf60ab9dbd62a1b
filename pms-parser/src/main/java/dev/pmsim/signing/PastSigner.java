package dev.pmsim.signing;

/**
 * One step of a key's lineage.
 *
 * @param signature the certificate
 * @param flags the {@link Capability#flag() bits} of what this certificate is still trusted with
 */
public record PastSigner(Signature signature, int flags) {
  /** Whether this certificate is still trusted with the capability. */
  public boolean has(Capability capability) {
    return (flags & capability.flag()) != 0;
  }
}
