package dev.pmsim.core.internal.settings;

import dev.pmsim.core.internal.state.PackageState;
import java.util.HashMap;
import java.util.Map;

/** The key set that packages.xml gives each package's signers, for dumpsys to show. */
public final class SigningKeySets {
  private SigningKeySets() {}

  /** The identifiers by package name, numbered in the order that the file is written. */
  public static Map<String, Integer> of(PackageState state) {
    KeySetsXml keySets = new KeySetsXml();
    Map<String, Integer> identifiers = new HashMap<>();
    for (String name : HashOrder.of(state.settings.keys())) {
      identifiers.put(name, keySets.keySetOf(state.settings.require(name).signing()));
    }
    return identifiers;
  }
}
