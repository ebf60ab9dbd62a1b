package dev.pmsim.writer.internal;

import static dev.pmsim.signing.SignatureScheme.V1;
import static dev.pmsim.signing.SignatureScheme.V2;
import static dev.pmsim.signing.SignatureScheme.V3;

import com.android.apksig.ApkSigner;
import com.android.apksig.DefaultApkSignerEngine;
import com.android.apksig.KeyConfig;
import com.android.apksig.SigningCertificateLineage;
import com.android.apksig.SigningCertificateLineage.SignerCapabilities;
import com.android.apksig.apk.ApkFormatException;
import com.android.apksig.util.DataSink;
import com.android.apksig.util.DataSource;
import com.android.apksig.util.RunnablesExecutor;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.Capability;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.signing.TestKey;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects who is to sign and how, and has apksig do it. */
public final class SigningPlan {
  /** apksig picks digests by the oldest level to support. These are the oldest that can be had. */
  private static final int OLDEST_FOR_RSA = 1;

  private static final int OLDEST_FOR_OTHER_KEYS = 21;

  private final List<TestKey> signers = new ArrayList<>();
  private final List<Rotation> rotations = new ArrayList<>();
  private @Nullable List<SignatureScheme> schemes;
  private int rotationApi = Rule.SIGNATURE_SCHEME_V3.levels().first();

  private record Rotation(TestKey next, Set<Capability> leftToFormer) {}

  /** Derived once, and only if it is needed. */
  private static final class DefaultKey {
    static final TestKey MAIN = TestKey.named("main");
  }

  public void signers(TestKey first, List<TestKey> others) {
    rotations.clear();
    signers.clear();
    signers.add(first);
    signers.addAll(others);
  }

  public void schemes(List<SignatureScheme> chosen) {
    if (!List.of(V1, V2, V3).containsAll(chosen)) {
      throw new IllegalArgumentException("Only V1, V2 and V3 can be written, not " + chosen);
    }
    schemes = chosen;
  }

  public void rotateTo(TestKey next, Set<Capability> leftToFormer) {
    rotations.add(new Rotation(next, Set.copyOf(leftToFormer)));
  }

  public void rotationFromApi(int api) {
    rotationApi = api;
  }

  boolean signs() {
    return schemes == null || !schemes.isEmpty();
  }

  /** Copies an aligned APK to {@code out}, signed. {@code written} reads back what went there. */
  void sign(DataSource unsigned, DataSink out, DataSource written) throws IOException {
    try (DefaultApkSignerEngine engine = newEngine()) {
      engine.setExecutor(RunnablesExecutor.SINGLE_THREADED);
      new ApkSigner.Builder(engine)
          .setInputApk(unsigned)
          .setOutputApk(out, written)
          .setAlignmentPreserved(true)
          .build()
          .sign();
    } catch (GeneralSecurityException | ApkFormatException | IllegalArgumentException e) {
      throw new IllegalStateException("Cannot sign the APK: " + e.getMessage(), e);
    }
  }

  private DefaultApkSignerEngine newEngine() throws GeneralSecurityException {
    List<TestKey> keys = new ArrayList<>(signers.isEmpty() ? List.of(DefaultKey.MAIN) : signers);
    boolean several = keys.size() > 1;
    List<SignatureScheme> chosen =
        schemes != null ? schemes : several ? List.of(V1, V2) : List.of(V1, V2, V3);
    if (several && chosen.contains(V3)) {
      throw new IllegalStateException("Scheme V3 takes one signer, not " + keys);
    }
    if (!rotations.isEmpty() && !chosen.contains(V3)) {
      throw new IllegalStateException("Key rotation needs one signer and scheme V3");
    }
    SigningCertificateLineage lineage = rotations.isEmpty() ? null : lineageFrom(keys.get(0));
    if (lineage != null) {
      keys.add(rotations.get(rotations.size() - 1).next());
    }

    int oldestApi = OLDEST_FOR_RSA;
    List<DefaultApkSignerEngine.SignerConfig> configs = new ArrayList<>();
    for (TestKey key : keys) {
      String fileName = configs.isEmpty() ? "CERT" : "CERT" + (configs.size() + 1);
      configs.add(
          new DefaultApkSignerEngine.SignerConfig.Builder(
                  fileName, new KeyConfig.Jca(key.privateKey()), List.of(key.certificate()))
              .build());
      if (!key.privateKey().getAlgorithm().equals("RSA")) {
        oldestApi = OLDEST_FOR_OTHER_KEYS;
      }
    }
    return new DefaultApkSignerEngine.Builder(configs, oldestApi)
        .setV1SigningEnabled(chosen.contains(V1))
        .setV2SigningEnabled(chosen.contains(V2))
        .setV3SigningEnabled(chosen.contains(V3))
        .setSigningCertificateLineage(lineage)
        .setMinSdkVersionForRotation(rotationApi)
        .setCreatedBy("pmsim")
        .build();
  }

  private SigningCertificateLineage lineageFrom(TestKey oldest) throws GeneralSecurityException {
    SigningCertificateLineage.SignerConfig former = lineageSigner(oldest);
    SigningCertificateLineage lineage = new SigningCertificateLineage.Builder(former).build();
    for (Rotation rotation : rotations) {
      SigningCertificateLineage.SignerConfig next = lineageSigner(rotation.next());
      lineage = lineage.spawnDescendant(former, next);
      lineage.updateSignerCapabilities(former, capabilities(rotation.leftToFormer()));
      former = next;
    }
    return lineage;
  }

  private static SigningCertificateLineage.SignerConfig lineageSigner(TestKey key) {
    return new SigningCertificateLineage.SignerConfig.Builder(
            new KeyConfig.Jca(key.privateKey()), key.certificate())
        .build();
  }

  private static SignerCapabilities capabilities(Set<Capability> granted) {
    return new SignerCapabilities.Builder()
        .setInstalledData(granted.contains(Capability.INSTALLED_DATA))
        .setSharedUid(granted.contains(Capability.SHARED_USER_ID))
        .setPermission(granted.contains(Capability.PERMISSION))
        .setRollback(granted.contains(Capability.ROLLBACK))
        .setAuth(granted.contains(Capability.AUTH))
        .build();
  }
}
