package dev.pmsim.signing;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Who signed a package, by which scheme, and which keys it had before, with the comparisons that
 * Android makes between two packages. Immutable.
 *
 * <p>Several signers are one identity: they match only the same set, and cannot rotate.
 */
public final class SigningDetails {
  /** No signers. It is related to nothing, not even to itself. */
  public static final SigningDetails UNKNOWN = of(List.of(), SignatureScheme.UNKNOWN);

  private final List<Signature> signatures;
  private final SignatureScheme scheme;
  private final List<PastSigner> lineage;

  private SigningDetails(
      List<Signature> signatures, SignatureScheme scheme, List<PastSigner> lineage) {
    this.signatures = List.copyOf(signatures);
    this.scheme = scheme;
    this.lineage = List.copyOf(lineage);
  }

  /** Returns the details of a package that has never rotated its key. */
  public static SigningDetails of(List<Signature> signatures, SignatureScheme scheme) {
    return of(signatures, scheme, List.of());
  }

  /** Returns details with a {@link #lineage()}. */
  public static SigningDetails of(
      List<Signature> signatures, SignatureScheme scheme, List<PastSigner> lineage) {
    return new SigningDetails(signatures, scheme, lineage);
  }

  /** The current signers' certificates. */
  public List<Signature> signatures() {
    return signatures;
  }

  /** The scheme that the device went by. */
  public SignatureScheme scheme() {
    return scheme;
  }

  /** The keys from the oldest to the current one, or nothing if the key was never rotated. */
  public List<PastSigner> lineage() {
    return lineage;
  }

  /** Whether there is at least one signer. */
  public boolean hasSignatures() {
    return !signatures.isEmpty();
  }

  /** Whether both have the same current signers, in any order. */
  public boolean signaturesMatchExactly(SigningDetails other) {
    return hasSignatures()
        && signatures.size() == other.signatures.size()
        && signatures.containsAll(other.signatures)
        && other.signatures.containsAll(signatures);
  }

  /** Whether {@code old} has these signers, or a former one still trusted with the capability. */
  public boolean checkCapability(SigningDetails old, Capability capability) {
    return signaturesMatchExactly(old)
        || (old.signatures.size() == 1 && formerlyTrusted(old.signatures, capability));
  }

  /** Whether {@code old} is signed by a former signer of this package. */
  public boolean hasAncestor(SigningDetails old) {
    return old.signatures.size() == 1 && isFormer(old.signatures.get(0));
  }

  /** Whether {@code old} is signed by the current signers of this package or by a former one. */
  public boolean hasAncestorOrSelf(SigningDetails old) {
    return signaturesMatchExactly(old) || hasAncestor(old);
  }

  /** Whether this certificate is the only current signer, or a former one. */
  public boolean hasCertificate(Signature signature) {
    return signatures.equals(List.of(signature)) || isFormer(signature);
  }

  /**
   * Whether any key that {@code other} has or had is this package's signer, or a former one still
   * trusted with the capability.
   */
  public boolean hasCommonSignerWithCapability(SigningDetails other, Capability capability) {
    if (signatures.size() != 1 || other.signatures.size() != 1) {
      return signaturesMatchExactly(other);
    }
    List<Signature> theirs = other.history();
    return theirs.contains(signatures.get(0)) || formerlyTrusted(theirs, capability);
  }

  /** Whether one descends from the other (or they are the same) and their histories never fork. */
  public boolean hasCommonAncestor(SigningDetails other) {
    return descendsFrom(other) || other.descendsFrom(this);
  }

  /**
   * Returns the longest history that the two tell together, as a shared user keeps it. Where both
   * know a key, it has the capabilities that {@code other} gives it. Returns this if they are
   * unrelated.
   */
  public SigningDetails mergeLineageWith(SigningDetails other) {
    if (other.lineage.isEmpty() || !hasCommonAncestor(other)) {
      return this;
    }
    boolean thisIsNewer = !lineage.isEmpty() && descendsFrom(other);
    SigningDetails newer = thisIsNewer ? this : other;
    if (!newer.hasAncestorOrSelf(this)) {
      return this;
    }
    SigningDetails older = thisIsNewer ? other : this;
    List<Signature> known = newer.history();
    List<PastSigner> merged = new ArrayList<>(older.lineage);
    merged.removeIf(step -> known.contains(step.signature()));
    List<Signature> theirs = other.history();
    for (PastSigner step : newer.lineage) {
      int index = theirs.indexOf(step.signature());
      merged.add(index < 0 ? step : other.lineage.get(index));
    }
    return of(newer.signatures, newer.scheme, merged);
  }

  private boolean descendsFrom(SigningDetails old) {
    if (!hasAncestorOrSelf(old)) {
      return false;
    }
    if (lineage.isEmpty() || old.lineage.isEmpty()) {
      return true;
    }
    List<Signature> ours = history();
    List<Signature> theirs = old.history();
    int end = ours.lastIndexOf(theirs.get(theirs.size() - 1)) + 1;
    int overlap = Math.min(end, theirs.size());
    return overlap > 0
        && ours.subList(end - overlap, end)
            .equals(theirs.subList(theirs.size() - overlap, theirs.size()));
  }

  private List<Signature> history() {
    return lineage.isEmpty() ? signatures : lineage.stream().map(PastSigner::signature).toList();
  }

  private List<PastSigner> formerSigners() {
    return lineage.isEmpty() ? lineage : lineage.subList(0, lineage.size() - 1);
  }

  private boolean isFormer(Signature signature) {
    for (PastSigner step : formerSigners()) {
      if (step.signature().equals(signature)) {
        return true;
      }
    }
    return false;
  }

  private boolean formerlyTrusted(List<Signature> candidates, Capability capability) {
    for (PastSigner step : formerSigners()) {
      if (step.has(capability) && candidates.contains(step.signature())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SigningDetails that
        && scheme == that.scheme
        && signatures.equals(that.signatures)
        && lineage.equals(that.lineage);
  }

  @Override
  public int hashCode() {
    return Objects.hash(signatures, scheme.version(), lineage);
  }

  /** Returns the signers' SHA-256 digests, and those of former signers, for a person to read. */
  @Override
  public String toString() {
    StringJoiner current = new StringJoiner(" and ").setEmptyValue("no signer");
    signatures.forEach(signature -> current.add(signature.sha256()));
    StringJoiner former = new StringJoiner(", ", " (formerly ", ")").setEmptyValue("");
    formerSigners().forEach(step -> former.add(step.signature().sha256()));
    return current.toString() + former;
  }
}
