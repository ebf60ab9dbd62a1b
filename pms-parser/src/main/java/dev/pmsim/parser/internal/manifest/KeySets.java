package dev.pmsim.parser.internal.manifest;

import dev.pmsim.parser.PackageParserException;
import dev.pmsim.platform.Reason;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code <key-sets>}: named sets of public keys, some of which may sign an update. */
final class KeySets {
  private final ManifestReader in;
  private final Map<String, String> keys = new HashMap<>();
  private final Map<String, Set<String>> keyNamesBySet = new HashMap<>();
  private final Set<String> brokenSets = new HashSet<>();
  private final Set<String> upgradeSets = new LinkedHashSet<>();

  private KeySets(ManifestReader in) {
    this.in = in;
  }

  static void parse(ManifestReader in, PackageBuilder pkg) throws PackageParserException {
    KeySets sets = new KeySets(in);
    sets.parseChildren(null);
    pkg.upgradeKeySets = sets.upgradeKeys("Package" + pkg.name + " AndroidManifext.xml ");
  }

  /** Reads the children of {@code <key-sets>}, or of the {@code <key-set>} of this name. */
  private void parseChildren(@Nullable String set) throws PackageParserException {
    for (int depth = in.depth(); in.nextChild(depth); ) {
      String name = String.valueOf(in.attributes().literal(Attr.NAME));
      if (in.name().equals("key-set") && set == null) {
        keyNamesBySet.put(name, new LinkedHashSet<>());
        parseChildren(name);
      } else if (in.name().equals("public-key") && set != null) {
        parseKey(set, name);
        in.skip();
      } else if (in.name().equals("key-set") || in.name().equals("public-key")) {
        throw in.malformed("Improperly nested 'key-set' tag at " + in.position());
      } else if (in.name().equals("upgrade-key-set")) {
        upgradeSets.add(name);
        in.skip();
      } else {
        in.skipUnknown("<key-sets>");
      }
    }
  }

  private void parseKey(String set, String name) throws PackageParserException {
    String value = in.attributes().literal(Attr.VALUE);
    String key = value == null ? keys.get(name) : PublicKeys.normalize(value);
    if (key == null && value == null) {
      throw in.malformed(
          "'public-key' "
              + name
              + " must define a public-key value on first use at "
              + in.position());
    } else if (key == null) {
      in.warnHere("No recognized valid key in 'public-key' tag");
      brokenSets.add(set);
    } else if (!keys.getOrDefault(name, key).equals(key)) {
      throw in.malformed(
          "Value of 'public-key' "
              + name
              + " conflicts with previously defined value at "
              + in.position());
    } else {
      keys.put(name, key);
      Objects.requireNonNull(keyNamesBySet.get(set)).add(name);
    }
  }

  /** The prefix of the messages is spelt as Android spells it. */
  private Map<String, List<String>> upgradeKeys(String prefix) throws PackageParserException {
    if (!Collections.disjoint(keys.keySet(), keyNamesBySet.keySet())) {
      throw in.malformed(prefix + "'key-set' and 'public-key' names must be distinct.");
    }
    Map<String, List<String>> upgradeKeys = new LinkedHashMap<>();
    for (String set : upgradeSets) {
      Set<String> names = keyNamesBySet.getOrDefault(set, Set.of());
      if (names.isEmpty() || brokenSets.contains(set)) {
        throw in.malformed(
            prefix + "does not define all 'upgrade-key-set's .",
            Reason.of("an upgrade key set is undefined, empty or has a key that cannot be read")
                .with("key set", set));
      }
      upgradeKeys.put(set, names.stream().map(keys::get).distinct().toList());
    }
    return Collections.unmodifiableMap(upgradeKeys);
  }
}
