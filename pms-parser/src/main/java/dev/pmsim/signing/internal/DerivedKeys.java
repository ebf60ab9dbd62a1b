package dev.pmsim.signing.internal;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Derives an RSA key from a name without searching for primes: the name's digest picks two from a
 * fixed list, and the public exponent, which makes about 2^38 keys. They have 1024 bits, because
 * that signs several times quicker than 2048 and no size could keep a published key secret.
 *
 * <p>Users record these certificates' digests, so neither the derivation nor the list may change.
 */
public final class DerivedKeys {
  private static final List<String> PRIMES = readPrimes();

  private DerivedKeys() {}

  public static KeyPair forName(String name) {
    ByteBuffer seed = ByteBuffer.wrap(Sha256.newDigest().digest(name.getBytes(UTF_8)));
    int first = Math.floorMod(seed.getInt(), PRIMES.size());
    int second = (first + 1 + Math.floorMod(seed.getInt(), PRIMES.size() - 1)) % PRIMES.size();
    BigInteger p = new BigInteger(PRIMES.get(first), 16);
    BigInteger q = new BigInteger(PRIMES.get(second), 16);
    BigInteger totient = p.subtract(ONE).multiply(q.subtract(ONE));

    // Odd, at least 65537, and within the 33 bits that Android's BoringSSL allows.
    BigInteger e = BigInteger.valueOf((seed.getInt() >>> 1) | 0x10001);
    while (!e.gcd(totient).equals(ONE)) {
      e = e.add(TWO);
    }
    BigInteger d = e.modInverse(totient);
    BigInteger n = p.multiply(q);
    try {
      KeyFactory rsa = KeyFactory.getInstance("RSA");
      return new KeyPair(
          rsa.generatePublic(new RSAPublicKeySpec(n, e)),
          rsa.generatePrivate(
              new RSAPrivateCrtKeySpec(
                  n, e, d, p, q, d.mod(p.subtract(ONE)), d.mod(q.subtract(ONE)), q.modInverse(p))));
    } catch (GeneralSecurityException failure) {
      throw new IllegalStateException("This JVM refuses 1024-bit RSA keys", failure);
    }
  }

  private static List<String> readPrimes() {
    try (InputStream in = DerivedKeys.class.getResourceAsStream("primes.txt")) {
      List<String> primes = new ArrayList<>();
      for (String line : new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).split("\n")) {
        if (!line.startsWith("#")) {
          primes.add(line.strip());
        }
      }
      return List.copyOf(primes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
