package dev.pmsim.writer;

import static dev.pmsim.writer.Compression.DEFLATED;
import static dev.pmsim.writer.Compression.STORED;

import dev.pmsim.signing.Capability;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.signing.TestKey;
import dev.pmsim.writer.internal.AlignedZip;
import dev.pmsim.writer.internal.ApkEntry;
import dev.pmsim.writer.internal.ApkOutput;
import dev.pmsim.writer.internal.ManifestCompiler;
import dev.pmsim.writer.internal.MinimalDex;
import dev.pmsim.writer.internal.ResourceTableWriter;
import dev.pmsim.writer.internal.SigningPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Builds a real APK from a text manifest: binary, aligned and signed.
 *
 * <pre>{@code
 * byte[] apk = ApkWriter.fromManifest(xml)
 *     .string("app_name", "Notes")
 *     .classesDex()
 *     .signedBy(TestKey.named("other"))
 *     .toBytes();
 * }</pre>
 *
 * <p>It does not judge what the manifest means, so it can write APKs that a device refuses. With
 * RSA keys, the same calls give the same bytes. Unless told otherwise it signs with the key named
 * {@code main}, by every scheme that fits. Not thread-safe.
 */
public final class ApkWriter {
  private final String manifest;
  private final ResourceTableWriter resources = new ResourceTableWriter();
  private final Map<String, ApkEntry> entries = new LinkedHashMap<>();
  private final SigningPlan signing = new SigningPlan();
  private Compression tableCompression = STORED;

  private ApkWriter(String manifest) {
    this.manifest = manifest;
  }

  /** Starts an APK from the text of its AndroidManifest.xml. */
  public static ApkWriter fromManifest(String xml) {
    return new ApkWriter(xml);
  }

  /** Defines {@code @string/name}. */
  public ApkWriter string(String name, String value) {
    resources.putString("string", name, value);
    return this;
  }

  /** Defines {@code @bool/name}. */
  public ApkWriter bool(String name, boolean value) {
    resources.putBoolean(name, value);
    return this;
  }

  /** Defines {@code @integer/name}. */
  public ApkWriter integer(String name, int value) {
    resources.putInteger(name, value);
    return this;
  }

  /** Defines {@code @drawable/name} as a PNG image. */
  public ApkWriter drawable(String name, byte[] png) {
    return bitmap("drawable", name, png);
  }

  /** Defines {@code @mipmap/name} as a PNG image. */
  public ApkWriter mipmap(String name, byte[] png) {
    return bitmap("mipmap", name, png);
  }

  /** Sets how resources.arsc is kept: stored, unless this says otherwise. */
  public ApkWriter resourceTable(Compression compression) {
    tableCompression = compression;
    return this;
  }

  /** Adds a valid classes.dex that defines one empty class. */
  public ApkWriter classesDex() {
    return entry("classes.dex", MinimalDex.bytes());
  }

  /** Adds {@code lib/<abi>/<fileName>}. */
  public ApkWriter nativeLibrary(
      String abi, String fileName, byte[] content, Compression compression) {
    return entry("lib/" + abi + "/" + fileName, content, compression);
  }

  /** Adds a deflated entry. */
  public ApkWriter entry(String name, byte[] content) {
    return entry(name, content, DEFLATED);
  }

  /** Adds an entry. It replaces any other of its name, even one that the writer would make. */
  public ApkWriter entry(String name, byte[] content, Compression compression) {
    entries.put(name, ApkEntry.of(content.clone(), compression));
    return this;
  }

  /** Adds an entry that is streamed from a file when the APK is written. */
  public ApkWriter entry(String name, Path file, Compression compression) {
    entries.put(name, ApkEntry.of(file, compression));
    return this;
  }

  /** Sets the signers, and forgets any rotation. Scheme v3 cannot have more than one. */
  public ApkWriter signedBy(TestKey first, TestKey... others) {
    signing.signers(first, List.of(others));
    return this;
  }

  /** Signs by exactly these schemes, out of v1, v2 and v3. */
  public ApkWriter schemes(SignatureScheme... schemes) {
    signing.schemes(List.of(schemes));
    return this;
  }

  /** Leaves the APK unsigned. */
  public ApkWriter unsigned() {
    return schemes();
  }

  /** Rotates to a new key, leaving the former one its {@link Capability#defaults()}. */
  public ApkWriter rotatedTo(TestKey next) {
    return rotatedTo(next, Capability.defaults());
  }

  /**
   * Rotates from the current key to a new one; call it again for a longer lineage. The oldest key
   * signs v1 and v2, and the newest signs v3.
   *
   * @param leftToFormer what the key that is replaced is still trusted with
   */
  public ApkWriter rotatedTo(TestKey next, Set<Capability> leftToFormer) {
    signing.rotateTo(next, leftToFormer);
    return this;
  }

  /**
   * Sets the first level that sees the rotation: 28 unless this says otherwise. From 33 it goes
   * into a v3.1 block, and earlier levels see the oldest key.
   */
  public ApkWriter rotationFromApi(int api) {
    signing.rotationFromApi(api);
    return this;
  }

  /**
   * Returns the APK.
   *
   * @throws IllegalArgumentException if the manifest is not XML, or names an attribute of Android's
   *     or a resource that is not defined
   * @throws IllegalStateException if the keys and schemes cannot go together
   * @throws java.io.UncheckedIOException if an entry's file cannot be read
   */
  public byte[] toBytes() {
    return ApkOutput.toBytes(zip(), signing);
  }

  /**
   * Writes the APK without holding it in memory. A failure leaves the file as it was.
   *
   * @return the file
   * @see #toBytes()
   */
  public Path writeTo(Path file) throws IOException {
    ApkOutput.toFile(zip(), signing, file);
    return file;
  }

  private ApkWriter bitmap(String type, String name, byte[] png) {
    String path = "res/" + type + "/" + name + ".png";
    resources.putString(type, name, path);
    return entry(path, png, STORED);
  }

  private AlignedZip zip() {
    ManifestCompiler.Compiled compiled = ManifestCompiler.compile(manifest, resources);
    Map<String, ApkEntry> all = new LinkedHashMap<>();
    all.put("AndroidManifest.xml", compiled.entry());
    all.put(
        "resources.arsc", ApkEntry.of(resources.toBytes(compiled.packageName()), tableCompression));
    all.putAll(entries);
    return new AlignedZip(all);
  }
}
