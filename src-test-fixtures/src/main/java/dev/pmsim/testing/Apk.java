package dev.pmsim.testing;

import static dev.pmsim.testing.Element.element;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.core.ApkSource;
import dev.pmsim.fs.internal.bytes.BytesPath;
import dev.pmsim.parser.internal.res.AndroidAttribute;
import dev.pmsim.signing.Capability;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.signing.TestKey;
import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A real, signed APK, described as its manifest would describe it. Immutable and thread-safe: each
 * method returns a changed copy, and the file is built when it is first needed.
 *
 * <pre>{@code
 * Apk notes = apk("com.example.notes").activity(".Main", launcher());
 * device.install(notes);
 * device.install(notes.version(2).signedBy("other"), REPLACE);
 * }</pre>
 *
 * <p>It does not judge what it is told, so it can make APKs that a device refuses. The same calls
 * give the same bytes.
 */
public final class Apk implements ApkSource {
  /** Every level installs this target, and none hides other packages from it. */
  private static final int DEFAULT_TARGET_SDK = 28;

  private final Recipe recipe;
  private volatile @Nullable List<Path> files;

  private Apk(Recipe recipe) {
    this.recipe = recipe;
  }

  /**
   * Starts an app that installs on every API level. It has version 1, no minimum SDK, target SDK 28
   * and a classes.dex, and the key named {@code main} signs it by schemes v1, v2 and v3.
   */
  public static Apk apk(String packageName) {
    Element manifest =
        element("manifest")
            .setPlain(ManifestText.ANDROID_DECLARATION, AndroidAttribute.NAMESPACE)
            .setPlain("package", packageName)
            .set("versionCode", 1)
            .with(
                element("uses-sdk").set("targetSdkVersion", DEFAULT_TARGET_SDK),
                element("application"));
    return new Apk(Recipe.of(manifest));
  }

  /**
   * Starts from the whole text of a manifest, with a classes.dex and the usual signatures. Every
   * other method still applies.
   *
   * @throws IllegalArgumentException if the text is not XML
   */
  public static Apk fromManifest(String xml) {
    return new Apk(Recipe.of(ManifestText.parse(xml)));
  }

  // The package

  /** Sets the version code. Bits above the 32nd go into {@code versionCodeMajor}. */
  public Apk version(long versionCode) {
    int major = (int) (versionCode >> 32);
    return manifestAttribute("versionCode", (int) versionCode)
        .manifestAttribute(
            "versionCodeMajor", major == 0 || versionCode == (int) versionCode ? null : major);
  }

  /** Sets the version that people see. */
  public Apk versionName(String name) {
    return manifestAttribute("versionName", ManifestText.literal(name));
  }

  /** Sets {@code minSdkVersion}. */
  public Apk minSdk(int api) {
    return sdkAttribute("minSdkVersion", api);
  }

  /** Sets {@code targetSdkVersion}. */
  public Apk targetSdk(int api) {
    return sdkAttribute("targetSdkVersion", api);
  }

  /** Sets {@code sharedUserId}. */
  public Apk sharedUser(String sharedUserId) {
    return manifestAttribute("sharedUserId", sharedUserId);
  }

  /** Sets {@code installLocation}: {@code auto}, {@code internalOnly} or {@code preferExternal}. */
  public Apk installLocation(String location) {
    return manifestAttribute("installLocation", location);
  }

  /** Sets the app's label, through a string resource as real apps do. */
  public Apk label(String label) {
    return applicationAttribute("label", "@string/app_name").string("app_name", label);
  }

  /** Sets the app's icon to a PNG image. */
  public Apk icon(byte[] png) {
    byte[] copy = png.clone();
    return applicationAttribute("icon", "@mipmap/icon").content(apk -> apk.mipmap("icon", copy));
  }

  /** Makes the app debuggable. */
  public Apk debuggable() {
    return applicationAttribute("debuggable", true);
  }

  /** Marks the app {@code testOnly}. */
  public Apk testOnly() {
    return applicationAttribute("testOnly", true);
  }

  // Permissions and libraries

  /** Requests permissions, by their full names. */
  public Apk usesPermission(String... permissions) {
    Apk apk = this;
    for (String permission : permissions) {
      apk = apk.inManifest(element("uses-permission").name(permission));
    }
    return apk;
  }

  /** Defines a permission, at a level such as {@code dangerous} or {@code signature|privileged}. */
  public Apk permission(String name, String protectionLevel) {
    return inManifest(element("permission").name(name).set("protectionLevel", protectionLevel));
  }

  /** Requires a feature. */
  public Apk usesFeature(String name) {
    return inManifest(element("uses-feature").name(name));
  }

  /** Requires a shared library. */
  public Apk usesLibrary(String name) {
    return inApplication(element("uses-library").name(name));
  }

  /** Uses a shared library if the device has it. */
  public Apk usesOptionalLibrary(String name) {
    return inApplication(element("uses-library").name(name).set("required", false));
  }

  // Components

  /** Adds an activity, which is exported if it has filters. */
  public Apk activity(String className, Filter... filters) {
    return component(Element.activity(className), filters);
  }

  /** Adds a service, which is exported if it has filters. */
  public Apk service(String className, Filter... filters) {
    return component(Element.service(className), filters);
  }

  /** Adds a receiver, which is exported if it has filters. */
  public Apk receiver(String className, Filter... filters) {
    return component(Element.receiver(className), filters);
  }

  /** Adds a provider, which is exported if it has filters. */
  public Apk provider(String className, String authorities, Filter... filters) {
    return component(Element.provider(className, authorities), filters);
  }

  // Anything else that a manifest can say

  /** Sets {@code android:<name>} on {@code <manifest>}, as {@link Element#set} does. */
  public Apk manifestAttribute(String name, @Nullable Object value) {
    return withManifest(recipe.manifest().set(name, value));
  }

  /** Sets {@code android:<name>} on {@code <uses-sdk>}, as {@link Element#set} does. */
  public Apk sdkAttribute(String name, @Nullable Object value) {
    return withChild(recipe.manifest().child("uses-sdk").set(name, value));
  }

  /** Sets {@code android:<name>} on {@code <application>}, as {@link Element#set} does. */
  public Apk applicationAttribute(String name, @Nullable Object value) {
    return withChild(application().set(name, value));
  }

  /** Adds children to {@code <manifest>}, before its {@code <application>}. */
  public Apk inManifest(Element... elements) {
    Element manifest = recipe.manifest();
    for (Element element : elements) {
      manifest = manifest.inserting(element);
    }
    return withManifest(manifest);
  }

  /** Adds children to {@code <manifest>} from XML in which {@code android} is already declared. */
  public Apk inManifest(String xml) {
    return inManifest(ManifestText.parseFragment(xml).toArray(new Element[0]));
  }

  /** Adds children to {@code <application>}, exactly as they are. */
  public Apk inApplication(Element... elements) {
    return withChild(application().with(elements));
  }

  /** Adds children to {@code <application>} from XML in which {@code android} is declared. */
  public Apk inApplication(String xml) {
    return withChild(application().withXml(xml));
  }

  /** Changes the {@code <manifest>} element in any other way. */
  public Apk editManifest(UnaryOperator<Element> edit) {
    return withManifest(edit.apply(recipe.manifest()));
  }

  // Contents

  /** Defines {@code @string/name}. */
  public Apk string(String name, String value) {
    return content(apk -> apk.string(name, value));
  }

  /** Adds a compressed stand-in for {@code lib/<abi>/<fileName>}, such as {@code libtuner.so}. */
  public Apk nativeLibrary(String abi, String fileName) {
    return nativeLibrary(abi, fileName, Compression.DEFLATED);
  }

  /** Adds a stand-in for a native library. A stored one is aligned to a page. */
  public Apk nativeLibrary(String abi, String fileName, Compression compression) {
    byte[] standIn = (fileName + " for " + abi + "\n").getBytes(UTF_8);
    return content(apk -> apk.nativeLibrary(abi, fileName, standIn, compression));
  }

  /** Adds an uncompressed entry, or replaces any of that name, even {@code classes.dex}. */
  public Apk entry(String name, byte[] content) {
    byte[] copy = content.clone();
    return content(apk -> apk.entry(name, copy, Compression.STORED));
  }

  /** Leaves classes.dex out, and says {@code hasCode="false"}. */
  public Apk withoutCode() {
    return withoutDex().applicationAttribute("hasCode", false);
  }

  /** Says that the app has code, and gives it a classes.dex; for a {@link #split}. */
  public Apk withCode() {
    return new Apk(recipe.withDex(true)).applicationAttribute("hasCode", true);
  }

  /** Uses the underlying writer for anything else. The step must do the same every time. */
  public Apk content(Consumer<ApkWriter> step) {
    return new Apk(recipe.plusContent(step));
  }

  // Splits

  /** Adds empty splits, such as {@code config.en}, which follow this APK's version and signers. */
  public Apk withSplits(String... names) {
    Recipe changed = recipe;
    for (String name : names) {
      changed = changed.plusSplit(name);
    }
    return new Apk(changed);
  }

  /** Returns a split on its own: no code, and this APK's package, version and signers. */
  public Apk split(String name) {
    return new Apk(recipe.split(name));
  }

  /** Returns this APK and others, to be installed together. */
  public ApkSource plus(ApkSource... others) {
    List<Path> all = new ArrayList<>(files());
    for (ApkSource other : others) {
      all.addAll(other.files());
    }
    return ApkSource.of(all.toArray(new Path[0]));
  }

  // Signing

  /** Signs with the keys of these names; see {@link TestKey#named}. It forgets any rotation. */
  public Apk signedBy(String keyName, String... otherKeyNames) {
    TestKey[] others = new TestKey[otherKeyNames.length];
    for (int i = 0; i < others.length; i++) {
      others[i] = TestKey.named(otherKeyNames[i]);
    }
    return signedBy(TestKey.named(keyName), others);
  }

  /** Signs with these keys. Several signers leave scheme v3 out. It forgets any rotation. */
  public Apk signedBy(TestKey key, TestKey... otherKeys) {
    TestKey[] others = otherKeys.clone();
    return signing(apk -> apk.signedBy(key, others));
  }

  /** Signs with the key of the device's own framework. */
  public Apk platformSigned() {
    return signedBy(TestKey.platform());
  }

  /** Signs by exactly these schemes, out of v1, v2 and v3. */
  public Apk schemes(SignatureScheme... schemes) {
    SignatureScheme[] chosen = schemes.clone();
    return signing(apk -> apk.schemes(chosen));
  }

  /** Rotates to the key of this name, leaving the former one {@link Capability#defaults()}. */
  public Apk rotatedTo(String keyName) {
    return rotatedTo(keyName, Capability.defaults());
  }

  /** Rotates to the key of this name, and says what the former key is still trusted with. */
  public Apk rotatedTo(String keyName, Set<Capability> leftToFormer) {
    TestKey next = TestKey.named(keyName);
    Set<Capability> left = Set.copyOf(leftToFormer);
    return signing(apk -> apk.rotatedTo(next, left));
  }

  /** Sets the first level that sees the rotation; see {@link ApkWriter#rotationFromApi}. */
  public Apk rotationFromApi(int api) {
    return signing(apk -> apk.rotationFromApi(api));
  }

  // Broken on purpose

  /** Leaves the APK unsigned. */
  public Apk unsigned() {
    return schemes();
  }

  /** Changes an entry after signing. The zip stays valid, so only a signature can tell. */
  public Apk tampered() {
    return new Apk(recipe.plusDamage(Damage.TAMPERED));
  }

  /** Cuts the file in half, as a broken download would. */
  public Apk truncated() {
    return new Apk(recipe.plusDamage(Damage.TRUNCATED));
  }

  /** Leaves classes.dex out, although the manifest says that there is code. */
  public Apk withoutDex() {
    return new Apk(recipe.withDex(false));
  }

  // The result

  /** The name of the package. */
  public String packageName() {
    return recipe.packageName();
  }

  /** The manifest as text, which is what line numbers in error messages refer to. */
  public String manifest() {
    return recipe.manifest().toString();
  }

  /**
   * Returns this APK and then its splits, as read-only files in memory.
   *
   * @throws IllegalArgumentException if the manifest names an attribute or a resource that does not
   *     exist, or gives an attribute a value that it cannot take
   * @throws IllegalStateException if the keys and schemes cannot go together
   */
  @Override
  public List<Path> files() {
    List<Path> known = files;
    if (known == null) {
      List<Path> built = new ArrayList<>(List.of(build(recipe)));
      for (String split : recipe.splits()) {
        built.add(build(recipe.split(split)));
      }
      known = List.copyOf(built);
      files = known;
    }
    return known;
  }

  /** Returns the bytes of this APK, without its splits. */
  public byte[] toBytes() {
    try {
      return Files.readAllBytes(files().get(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes this APK, without its splits, and returns the file. */
  public Path writeTo(Path file) throws IOException {
    return Files.write(file, toBytes());
  }

  /** For example {@code com.example.notes/base.apk}. */
  @Override
  public String toString() {
    return packageName() + "/" + recipe.fileName();
  }

  private static Path build(Recipe recipe) {
    byte[] bytes = recipe.build();
    return BytesPath.of(recipe.fileName(), bytes, bytes.length);
  }

  private Apk component(Element component, Filter... filters) {
    Element complete = component;
    for (Filter filter : filters) {
      complete = complete.exported(true).with(filter);
    }
    return inApplication(complete);
  }

  private Element application() {
    return recipe.manifest().child("application");
  }

  private Apk withChild(Element child) {
    return withManifest(recipe.manifest().replacing(child));
  }

  private Apk withManifest(Element manifest) {
    return new Apk(recipe.withManifest(manifest));
  }

  private Apk signing(Consumer<ApkWriter> step) {
    return new Apk(recipe.plusSigning(step));
  }
}
