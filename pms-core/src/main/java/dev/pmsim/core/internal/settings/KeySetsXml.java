package dev.pmsim.core.internal.settings;

import dev.pmsim.core.internal.code.Signers;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.SigningDetails;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Numbers the signers' public keys for {@code <keyset-settings>}, in order of first use. */
final class KeySetsXml {
  private final Map<Signature, Integer> keyIds = new LinkedHashMap<>();
  private final Map<List<Integer>, Integer> keySetIds = new LinkedHashMap<>();

  int keySetOf(SigningDetails signing) {
    List<Integer> keys = new ArrayList<>();
    for (Signature signature : signing.signatures()) {
      keys.add(numbered(keyIds, signature));
    }
    return numbered(keySetIds, keys);
  }

  void write(XmlWriter xml) {
    xml.start("keyset-settings").attribute("version", 1).start("keys");
    for (Map.Entry<Signature, Integer> key : keyIds.entrySet()) {
      xml.start("public-key")
          .attribute("identifier", key.getValue())
          .attribute("value", Signers.publicKeyInBase64(key.getKey()))
          .end();
    }
    xml.end().start("keysets");
    for (Map.Entry<List<Integer>, Integer> keySet : keySetIds.entrySet()) {
      xml.start("keyset").attribute("identifier", keySet.getValue());
      for (int keyId : keySet.getKey()) {
        xml.start("key-id").attribute("identifier", keyId).end();
      }
      xml.end();
    }
    xml.end();
    xml.start("lastIssuedKeyId").attribute("value", keyIds.size()).end();
    xml.start("lastIssuedKeySetId").attribute("value", keySetIds.size()).end();
    xml.end();
  }

  private static <K> int numbered(Map<K, Integer> ids, K key) {
    Integer known = ids.putIfAbsent(key, ids.size() + 1);
    return known != null ? known : ids.size();
  }
}
