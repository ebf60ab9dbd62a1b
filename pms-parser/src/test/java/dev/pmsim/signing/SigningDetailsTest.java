package dev.pmsim.signing;

import static dev.pmsim.signing.Capability.INSTALLED_DATA;
import static dev.pmsim.signing.Capability.PERMISSION;
import static dev.pmsim.signing.Capability.ROLLBACK;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SigningDetailsTest {
  private static final Signature A = Signature.fromHex("0a");
  private static final Signature B = Signature.fromHex("0b");
  private static final Signature C = Signature.fromHex("0c");

  @Test
  void aSignatureHashesAsOnAndroid() {
    Signature signature = Signature.fromHex("30FF");
    assertThat(signature.hashCode()).isEqualTo((31 + 0x30) * 31 - 1);
    assertThat(signature.toHex()).isEqualTo("30ff");
  }

  @Test
  void severalSignersAreOneIdentity() {
    assertThat(signedBy(A, B).checkCapability(signedBy(B, A), ROLLBACK)).isTrue();
    assertThat(signedBy(A, B).checkCapability(signedBy(A), INSTALLED_DATA)).isFalse();
    assertThat(rotated(A, B).checkCapability(signedBy(A, B), INSTALLED_DATA)).isFalse();
    assertThat(signedBy(A, B).hasCertificate(A)).isFalse();
  }

  @Test
  void aFormerKeyHasOnlyWhatItWasLeft() {
    assertThat(rotated(A, B).checkCapability(signedBy(A), INSTALLED_DATA)).isTrue();
    assertThat(rotated(A, B).checkCapability(signedBy(A), ROLLBACK)).isFalse();
    assertThat(rotated(A, B).checkCapability(signedBy(B), ROLLBACK)).isTrue();
    assertThat(signedBy(A).checkCapability(rotated(A, B), INSTALLED_DATA)).isFalse();
  }

  @Test
  void ancestry() {
    assertThat(rotated(A, B).hasAncestor(signedBy(A))).isTrue();
    assertThat(rotated(A, B).hasAncestor(signedBy(B))).isFalse();
    assertThat(rotated(A, B).hasAncestorOrSelf(signedBy(B))).isTrue();
    assertThat(signedBy(A).hasCommonAncestor(rotated(A, B, C))).isTrue();
    assertThat(rotated(A, C).hasCommonAncestor(rotated(B, C))).isFalse();
  }

  @Test
  void forksStillShareWhatTheirCommonKeyMayDo() {
    assertThat(rotated(A, B).hasCommonAncestor(rotated(A, C))).isFalse();
    assertThat(rotated(A, B).hasCommonSignerWithCapability(rotated(A, C), INSTALLED_DATA)).isTrue();
    assertThat(rotated(A, B).hasCommonSignerWithCapability(rotated(A, C), PERMISSION)).isFalse();
  }

  @Test
  void mergingJoinsOverlappingHistories() {
    assertThat(rotated(A, B).mergeLineageWith(rotated(B, C))).isEqualTo(rotated(A, B, C));
    assertThat(rotated(B, C).mergeLineageWith(rotated(A, B))).isEqualTo(rotated(A, B, C));
    assertThat(signedBy(A).mergeLineageWith(rotated(A, B))).isEqualTo(rotated(A, B));
    assertThat(rotated(A, B).mergeLineageWith(rotated(A, C))).isEqualTo(rotated(A, B));
  }

  @Test
  void unknownMatchesNothing() {
    assertThat(SigningDetails.UNKNOWN.checkCapability(signedBy(), INSTALLED_DATA)).isFalse();
    assertThat(signedBy(A).hasAncestorOrSelf(SigningDetails.UNKNOWN)).isFalse();
  }

  private static SigningDetails signedBy(Signature... signers) {
    return SigningDetails.of(List.of(signers), SignatureScheme.V2);
  }

  private static SigningDetails rotated(Signature... keys) {
    return SigningDetails.of(
        List.of(keys[keys.length - 1]),
        SignatureScheme.V3,
        Arrays.stream(keys).map(key -> new PastSigner(key, INSTALLED_DATA.flag())).toList());
  }
}
