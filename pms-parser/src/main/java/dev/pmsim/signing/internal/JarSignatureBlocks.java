package dev.pmsim.signing.internal;

import com.android.apksig.internal.asn1.Asn1BerParser;
import com.android.apksig.internal.asn1.Asn1DecodingException;
import com.android.apksig.internal.jar.ManifestParser;
import com.android.apksig.internal.pkcs7.ContentInfo;
import com.android.apksig.internal.pkcs7.Pkcs7Constants;
import com.android.apksig.internal.pkcs7.SignedData;
import com.android.apksig.internal.x509.Certificate;
import com.android.apksig.internal.zip.CentralDirectoryRecord;
import com.android.apksig.zip.ZipFormatException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import org.jspecify.annotations.Nullable;

/** The PKCS #7 blocks in META-INF, each with the .SF file that it signs. Nothing is verified. */
record JarSignatureBlocks(SignedZip zip, List<Block> blocks) {
  /** {@code content} is null if the block is malformed. */
  record Block(CentralDirectoryRecord signatureFile, @Nullable SignedData content) {}

  static JarSignatureBlocks read(SignedZip zip, List<CentralDirectoryRecord> entries)
      throws IOException, ZipFormatException {
    Map<String, CentralDirectoryRecord> signatureFiles = new HashMap<>();
    for (CentralDirectoryRecord entry : entries) {
      if (entry.getName().startsWith("META-INF/") && entry.getName().endsWith(".SF")) {
        signatureFiles.put(entry.getName(), entry);
      }
    }
    List<Block> blocks = new ArrayList<>();
    for (CentralDirectoryRecord entry : entries) {
      String name = entry.getName();
      if (name.endsWith(".RSA") || name.endsWith(".DSA") || name.endsWith(".EC")) {
        var signatureFile = signatureFiles.get(name.substring(0, name.lastIndexOf('.')) + ".SF");
        if (signatureFile != null) {
          blocks.add(new Block(signatureFile, parse(zip.read(entry))));
        }
      }
    }
    return new JarSignatureBlocks(zip, blocks);
  }

  /**
   * Returns the .SF file of the first malformed block. Ask before apksig's verifier sees it, since
   * that prints a stack trace.
   */
  @Nullable String firstMalformed() {
    for (Block block : blocks) {
      if (block.content() == null) {
        return block.signatureFile().getName();
      }
    }
    return null;
  }

  /** Returns the certificates, signer first, of each block whose .SF file lists the entry. */
  List<List<X509Certificate>> signersOf(String entry)
      throws IOException, ZipFormatException, CertificateException {
    List<List<X509Certificate>> chains = new ArrayList<>();
    for (Block block : blocks) {
      SignedData content = block.content();
      if (content != null && lists(block.signatureFile(), entry)) {
        List<X509Certificate> chain =
            new ArrayList<>(Certificate.parseCertificates(content.certificates));
        X509Certificate signer = Certificate.findCertificate(chain, content.signerInfos.get(0).sid);
        chain.remove(signer);
        chain.add(0, signer);
        chains.add(chain);
      }
    }
    return chains;
  }

  private boolean lists(CentralDirectoryRecord signatureFile, String entry)
      throws IOException, ZipFormatException {
    ManifestParser parser = new ManifestParser(zip.read(signatureFile));
    return parser.readSection().getAttributeValue(Attributes.Name.SIGNATURE_VERSION) != null
        && parser.readAllSections().stream().anyMatch(section -> entry.equals(section.getName()));
  }

  private static @Nullable SignedData parse(byte[] block) {
    try {
      ContentInfo info = Asn1BerParser.parse(ByteBuffer.wrap(block), ContentInfo.class);
      return Pkcs7Constants.OID_SIGNED_DATA.equals(info.contentType)
          ? Asn1BerParser.parse(info.content.getEncoded(), SignedData.class)
          : null;
    } catch (Asn1DecodingException malformed) {
      return null;
    }
  }
}
