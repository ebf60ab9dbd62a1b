package dev.pmsim.parser.internal;

import dev.pmsim.parser.internal.zip.ArchiveEntry;
import dev.pmsim.parser.internal.zip.ZipArchive;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The contents of an APK that the parser has accepted. */
public final class ApkFile implements Closeable {
  public static final String MANIFEST = "AndroidManifest.xml";
  public static final String RESOURCE_TABLE = "resources.arsc";

  private static final String LIB = "lib/";

  private final ZipArchive zip;

  private ApkFile(ZipArchive zip) {
    this.zip = zip;
  }

  public static ApkFile open(Path file) throws IOException {
    return new ApkFile(ZipArchive.open(file));
  }

  public ZipArchive zip() {
    return zip;
  }

  /** The names as the archive spells them: never use one as a path. */
  public List<String> entryNames() throws IOException {
    List<String> names = new ArrayList<>();
    for (ArchiveEntry entry : zip.entries()) {
      names.add(entry.name());
    }
    return names;
  }

  public boolean hasClassesDex() {
    return zip.contains("classes.dex");
  }

  /**
   * The native libraries by ABI directory, in the archive's order. A library that is nested deeper
   * or shallower counts under a name that is no ABI, so it matches no device, as on Android.
   *
   * @param anyName also list files not named {@code lib*.so}, as Android does for debuggable apps
   */
  public Map<String, List<NativeLibrary>> nativeLibraries(boolean anyName) throws IOException {
    Map<String, List<NativeLibrary>> byAbi = new LinkedHashMap<>();
    for (ArchiveEntry entry : zip.entriesUnder(LIB)) {
      int slash = entry.name().lastIndexOf('/');
      String fileName = entry.name().substring(slash + 1);
      if (isSafe(fileName)
          && (anyName || (fileName.startsWith("lib") && fileName.endsWith(".so")))) {
        String abi = entry.name().substring(Math.min(LIB.length(), slash), slash);
        List<NativeLibrary> libraries = byAbi.getOrDefault(abi, new ArrayList<>());
        libraries.add(new NativeLibrary(abi, fileName, entry, zip.dataOffset(entry)));
        byAbi.put(abi, libraries);
      }
    }
    return byAbi;
  }

  private static boolean isSafe(String fileName) {
    for (int i = 0; i < fileName.length(); i++) {
      char c = fileName.charAt(i);
      if (!(c < 0x80 && Character.isLetterOrDigit(c)) && "+,-.=_".indexOf(c) < 0) {
        return false;
      }
    }
    return !fileName.isEmpty() && !fileName.equals(".") && !fileName.equals("..");
  }

  public InputStream open(NativeLibrary library) throws IOException {
    return zip.open(library.entry());
  }

  /** Streams an entry, or throws {@link FileNotFoundException}. */
  public InputStream openEntry(String name) throws IOException {
    return zip.open(require(name));
  }

  /** The SHA-256 of AndroidManifest.xml. */
  public byte[] manifestDigest() throws IOException {
    try {
      return MessageDigest.getInstance("SHA-256")
          .digest(zip.read(require(MANIFEST), Limit.MANIFEST));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  private ArchiveEntry require(String name) throws IOException {
    ArchiveEntry entry = zip.find(name);
    if (entry == null) {
      throw new FileNotFoundException(name);
    }
    return entry;
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
