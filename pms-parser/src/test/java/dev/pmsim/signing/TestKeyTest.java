package dev.pmsim.signing;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TestKeyTest {
  /** Users record these digests: a release that changes one breaks their tests. */
  @Test
  void aNameKeepsItsCertificateForEver() {
    assertThat(TestKey.named("main").signature().sha256())
        .isEqualTo("249e87e2ccca7239172db0e526e4d3f8077d95a3ac0971e5e97ea2bb952ee174");
    assertThat(TestKey.platform().signature().sha256())
        .isEqualTo("67a7a1883fac134212fa4b8914cee2e9507b42fc9510ff4e3d1d1917b1ce225c");
  }

  @Test
  void eachNameHasItsOwnWorkingKey() throws GeneralSecurityException {
    Set<PublicKey> keys = new HashSet<>();
    for (int i = 0; i < 200; i++) {
      X509Certificate certificate = TestKey.named("key " + i).certificate();
      certificate.verify(certificate.getPublicKey());
      keys.add(certificate.getPublicKey());
    }
    assertThat(keys).hasSize(200);
  }

  @Test
  void theSubjectSaysThatItIsATestKeyWhateverTheName() {
    String name = "Zoë, \"O=x\" " + "long".repeat(100);
    assertThat(TestKey.named(name).certificate().getSubjectX500Principal().getName())
        .contains("Zoë")
        .endsWith("O=pmsim TEST KEY - not secret");
  }
}
