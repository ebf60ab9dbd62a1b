package dev.pmsim.cli.internal.host.apk;

import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.zip.ArchiveEntry;
import dev.pmsim.parser.internal.zip.ZipArchive;
import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A zip of APKs, as bundletool and the download sites make. It unpacks the ones that are used. */
public final class SplitArchive implements ApkSet {
  private final String origin;
  private final ZipArchive zip;
  private final Map<String, HostApk> unpacked = new HashMap<>();
  private final List<Path> temporary = new ArrayList<>();

  private SplitArchive(String origin, ZipArchive zip) {
    this.origin = origin;
    this.zip = zip;
  }

  static SplitArchive open(HostApk file) {
    try {
      return new SplitArchive(file.origin(), ZipArchive.open(file.file()));
    } catch (IOException e) {
      throw CommandFailure.usage(file.origin() + ": is not an archive of APKs: " + e.getMessage());
    }
  }

  /** The expansion files, which are no part of an install. */
  public List<String> obbNames() throws IOException {
    return namesEndingIn(".obb");
  }

  @Override
  public synchronized List<HostApk> select(DeviceTraits device) throws IOException {
    try {
      List<SplitSelector.Candidate<String>> candidates = new ArrayList<>();
      for (String name : variantFor(device.platform())) {
        candidates.add(describe(name));
      }
      List<HostApk> chosen = new ArrayList<>();
      for (String name : SplitSelector.select(candidates, device)) {
        chosen.add(unpack(name));
      }
      return chosen;
    } catch (IOException e) {
      throw new IOException(origin + ": " + CommandFailure.describe(e), e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    zip.close();
    for (Path file : temporary) {
      Files.deleteIfExists(file);
    }
  }

  /** An archive may hold the app several times over, for different levels. */
  private List<String> variantFor(Platform platform) throws IOException {
    ArchiveEntry toc = zip.find(TableOfContents.NAME);
    List<String> listed =
        toc == null ? List.of() : TableOfContents.apksFor(zip.read(toc, Limit.MANIFEST), platform);
    if (!listed.isEmpty()) {
      return listed;
    }
    List<String> whole = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (String name : namesEndingIn(".apk")) {
      (isStandalone(name) || name.equals("universal.apk") ? whole : parts).add(name);
    }
    if (whole.isEmpty() && parts.isEmpty()) {
      throw new IOException("holds no APK");
    }
    return whole.isEmpty() || (platform.has(Rule.SPLITS) && !parts.isEmpty()) ? parts : whole;
  }

  private SplitSelector.Candidate<String> describe(String name) throws IOException {
    if (isStandalone(name)) {
      String targets = name.substring(name.lastIndexOf('-') + 1, name.length() - ".apk".length());
      return SplitSelector.Candidate.standalone(name, targets);
    }
    try {
      return SplitSelector.Candidate.split(name, unpack(name).lite().splitName());
    } catch (PackageParserException leftForTheDeviceToRefuse) {
      return SplitSelector.Candidate.split(name, null);
    }
  }

  private static boolean isStandalone(String name) {
    return name.startsWith("standalones/");
  }

  /** No name from the archive reaches the host's file system, or the device's. */
  private HostApk unpack(String name) throws IOException {
    HostApk apk = unpacked.get(name);
    if (apk == null) {
      ArchiveEntry entry = zip.find(name);
      if (entry == null) {
        throw new IOException(TableOfContents.NAME + " lists " + name + ", which is not there");
      }
      Path file = Files.createTempFile("pmsim-split-", ".apk");
      temporary.add(file);
      try (InputStream in = zip.open(entry);
          OutputStream out = Files.newOutputStream(file)) {
        in.transferTo(out);
      }
      apk = new HostApk(file, plainName(name), origin + "!" + name);
      unpacked.put(name, apk);
    }
    return apk;
  }

  private static String plainName(String entryName) {
    StringBuilder name = new StringBuilder();
    for (char c : entryName.substring(entryName.lastIndexOf('/') + 1).toCharArray()) {
      name.append(c < 0x80 && (Character.isLetterOrDigit(c) || c == '.' || c == '-') ? c : '_');
    }
    return name.substring(Math.max(0, name.length() - 100));
  }

  private List<String> namesEndingIn(String suffix) throws IOException {
    List<String> names = new ArrayList<>();
    for (ArchiveEntry entry : zip.entries()) {
      // The Finder adds a twin of each file, which holds only its attributes.
      if (entry.name().toLowerCase(Locale.ROOT).endsWith(suffix)
          && !entry.name().startsWith("__MACOSX/")) {
        names.add(entry.name());
      }
    }
    return names;
  }
}
