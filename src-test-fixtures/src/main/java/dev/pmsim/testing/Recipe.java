package dev.pmsim.testing;

import static dev.pmsim.testing.Element.element;

import dev.pmsim.writer.ApkWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Everything that an {@link Apk} has been told.
 *
 * @param contents what to put into the APK beside its manifest and code
 * @param signing how to sign it, which its splits share
 * @param damage what to do to it once it is signed
 * @param splits the names of the splits that go with it
 */
record Recipe(
    Element manifest,
    boolean hasDex,
    List<Consumer<ApkWriter>> contents,
    List<Consumer<ApkWriter>> signing,
    List<Damage> damage,
    List<String> splits) {

  static Recipe of(Element manifest) {
    return new Recipe(manifest, true, List.of(), List.of(), List.of(), List.of());
  }

  Recipe withManifest(Element changed) {
    return new Recipe(changed, hasDex, contents, signing, damage, splits);
  }

  Recipe withDex(boolean present) {
    return new Recipe(manifest, present, contents, signing, damage, splits);
  }

  Recipe plusContent(Consumer<ApkWriter> step) {
    return new Recipe(manifest, hasDex, plus(contents, step), signing, damage, splits);
  }

  Recipe plusSigning(Consumer<ApkWriter> step) {
    return new Recipe(manifest, hasDex, contents, plus(signing, step), damage, splits);
  }

  Recipe plusDamage(Damage more) {
    return new Recipe(manifest, hasDex, contents, signing, plus(damage, more), splits);
  }

  Recipe plusSplit(String name) {
    return new Recipe(manifest, hasDex, contents, signing, damage, plus(splits, name));
  }

  /** A split with no code, whose package, version, SDK levels and signers match this APK's. */
  Recipe split(String name) {
    Element root = element("manifest");
    for (String shared :
        List.of(
            ManifestText.ANDROID_DECLARATION,
            "package",
            "android:versionCode",
            "android:versionCodeMajor")) {
      root = root.setPlain(shared, manifest.attributes().get(shared));
    }
    root =
        root.setPlain("split", name)
            .with(manifest.child("uses-sdk"), element("application").set("hasCode", false));
    return new Recipe(root, false, List.of(), signing, List.of(), List.of());
  }

  String packageName() {
    return manifest.attributes().getOrDefault("package", "");
  }

  /** Named as a device names the files of an installed package. */
  String fileName() {
    String split = manifest.attributes().get("split");
    return split == null ? "base.apk" : "split_" + split.replace('/', '_') + ".apk";
  }

  byte[] build() {
    ApkWriter writer = ApkWriter.fromManifest(manifest.toString());
    if (hasDex) {
      writer.classesDex();
    }
    for (Consumer<ApkWriter> step : contents) {
      step.accept(writer);
    }
    for (Consumer<ApkWriter> step : signing) {
      step.accept(writer);
    }
    for (Damage each : damage) {
      each.prepare(writer);
    }
    byte[] apk = writer.toBytes();
    for (Damage each : Damage.values()) {
      apk = damage.contains(each) ? each.apply(apk) : apk;
    }
    return apk;
  }

  private static <T> List<T> plus(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
