package dev.pmsim.signing.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.HexFormat;

/** Makes the self-signed certificate of a named key. The JDK has no public API for that. */
public final class TestCertificate {
  private static final int INTEGER = 0x02;
  private static final int BIT_STRING = 0x03;
  private static final int OBJECT_IDENTIFIER = 0x06;
  private static final int UTF8_STRING = 0x0c;
  private static final int UTC_TIME = 0x17;
  private static final int GENERALIZED_TIME = 0x18;
  private static final int SEQUENCE = 0x30;
  private static final int SET = 0x31;

  private static final String SHA256_WITH_RSA = "300d06092a864886f70d01010b0500";
  private static final String ORGANIZATION = "55040a";
  private static final String COMMON_NAME = "550403";

  private TestCertificate() {}

  public static X509Certificate selfSigned(String name, KeyPair pair) {
    byte[] algorithm = HexFormat.of().parseHex(SHA256_WITH_RSA);
    byte[] subject =
        der(SEQUENCE, part(ORGANIZATION, "pmsim TEST KEY - not secret"), part(COMMON_NAME, name));
    byte[] validity =
        der(
            SEQUENCE,
            der(UTC_TIME, "080101000000Z".getBytes(UTF_8)),
            der(GENERALIZED_TIME, "99991231235959Z".getBytes(UTF_8)));
    byte[] serial = der(INTEGER, new byte[] {1});
    byte[] publicKey = pair.getPublic().getEncoded();
    byte[] body = der(SEQUENCE, serial, algorithm, subject, validity, subject, publicKey);
    try {
      Signature signer = Signature.getInstance("SHA256withRSA");
      signer.initSign(pair.getPrivate());
      signer.update(body);
      byte[] noUnusedBits = {0};
      byte[] whole = der(SEQUENCE, body, algorithm, der(BIT_STRING, noUnusedBits, signer.sign()));
      return (X509Certificate)
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(whole));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Cannot make a certificate for test key " + name, e);
    }
  }

  private static byte[] part(String type, String value) {
    byte[] identifier = der(OBJECT_IDENTIFIER, HexFormat.of().parseHex(type));
    return der(SET, der(SEQUENCE, identifier, der(UTF8_STRING, value.getBytes(UTF_8))));
  }

  private static byte[] der(int tag, byte[]... contents) {
    int length = 0;
    for (byte[] content : contents) {
      length += content.length;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length < 0x80) {
      out.write(length);
    } else {
      int lengthBytes = Integer.BYTES - Integer.numberOfLeadingZeros(length) / 8;
      out.write(0x80 | lengthBytes);
      for (int i = lengthBytes - 1; i >= 0; i--) {
        out.write(length >>> (8 * i));
      }
    }
    for (byte[] content : contents) {
      out.writeBytes(content);
    }
    return out.toByteArray();
  }
}
