package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.SIGNATURE_SCHEME_V3;

import dev.pmsim.platform.internal.Platform;
import dev.pmsim.signing.PastSigner;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.signing.SigningDetails;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The {@code <sigs>} elements of one packages.xml, in which each certificate is spelled once. */
final class SigsXml {
  private final Map<Signature, Integer> written = new HashMap<>();
  private final Map<Integer, Signature> read = new HashMap<>();

  void write(XmlWriter xml, SigningDetails signing, Platform platform) {
    if (!signing.hasSignatures()) {
      return;
    }
    xml.start("sigs")
        .attribute("count", signing.signatures().size())
        .attributeIf(
            platform.has(SIGNATURE_SCHEME_V3), "schemeVersion", signing.scheme().version());
    for (Signature signature : signing.signatures()) {
      startCert(xml, signature).end();
    }
    if (!signing.lineage().isEmpty()) {
      xml.start("pastSigs").attribute("count", signing.lineage().size());
      for (PastSigner past : signing.lineage()) {
        startCert(xml, past.signature()).attribute("flags", past.flags()).end();
      }
      xml.end();
    }
    xml.end();
  }

  SigningDetails read(XmlElement owner) throws DamagedFileException {
    List<XmlElement> sigs = owner.all("sigs");
    if (sigs.isEmpty()) {
      return SigningDetails.UNKNOWN;
    }
    List<Signature> signatures = new ArrayList<>();
    for (XmlElement cert : sigs.get(0).all("cert")) {
      signatures.add(readCert(cert));
    }
    List<PastSigner> lineage = new ArrayList<>();
    for (XmlElement cert : sigs.get(0).all("pastSigs", "cert")) {
      lineage.add(new PastSigner(readCert(cert), cert.integer("flags", 0)));
    }
    SignatureScheme scheme = SignatureScheme.forVersion(sigs.get(0).integer("schemeVersion", 0));
    return SigningDetails.of(signatures, scheme, lineage);
  }

  private XmlWriter startCert(XmlWriter xml, Signature signature) {
    Integer known = written.putIfAbsent(signature, written.size());
    xml.start("cert").attribute("index", written.get(signature));
    return known == null ? xml.attribute("key", signature.toHex()) : xml;
  }

  private Signature readCert(XmlElement cert) throws DamagedFileException {
    int index = cert.integer("index", -1);
    String key = cert.get("key");
    try {
      if (key != null) {
        read.put(index, Signature.fromHex(key));
      }
    } catch (IllegalArgumentException e) {
      throw new DamagedFileException("certificate " + index + " is not hexadecimal");
    }
    Signature signature = read.get(index);
    if (signature == null) {
      throw new DamagedFileException("certificate " + index + " is used before it is given");
    }
    return signature;
  }
}
