package dev.pmsim.reliability;

import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.Device;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.QueryFlag;
import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.DevicePaths;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What must hold of any idle device, whatever it has been through. */
final class Invariants {
  private static final XMLInputFactory XML = XMLInputFactory.newDefaultFactory();

  private final FileStore disk;
  private final List<PackageInfo> records;
  private final List<String> broken = new ArrayList<>();

  private Invariants(Device device) {
    disk = Apps.disk(device);
    records =
        device.packageManager().asUid(0).getInstalledPackages(QueryFlag.MATCH_UNINSTALLED_PACKAGES);
  }

  /** A sentence for each that does not hold. */
  static List<String> brokenOn(Device device) throws IOException {
    Invariants invariants = new Invariants(device);
    invariants.uidsAreUnique();
    invariants.everyPackageHasItsFiles();
    invariants.everyFileHasItsPackage();
    invariants.packagesXmlAgrees();
    invariants.nothingIsLeftOver();
    return invariants.broken;
  }

  private void uidsAreUnique() {
    Map<Integer, String> holders = new HashMap<>();
    for (PackageInfo info : records) {
      String holder = info.sharedUserId().orElse(info.packageName());
      String earlier = holders.put(info.applicationInfo().uid(), holder);
      require(earlier == null || earlier.equals(holder), holder + " has the uid of " + earlier);
    }
  }

  private void everyPackageHasItsFiles() {
    for (PackageInfo info : records) {
      ApplicationInfo app = info.applicationInfo();
      if (app.isInstalled()) {
        List<String> apks = new ArrayList<>(app.splitSourceDirs());
        apks.addAll(List.of(app.sourceDir(), app.publicSourceDir()));
        apks.forEach(apk -> require(disk.isFile(apk), apk + " is missing"));
        FileStat data = disk.find(app.dataDir());
        require(data != null && data.uid() == app.uid(), app.dataDir() + " is " + data);
      }
    }
  }

  private void everyFileHasItsPackage() throws IOException {
    Set<String> names = new HashSet<>();
    List<String> code = new ArrayList<>();
    for (PackageInfo info : records) {
      ApplicationInfo app = info.applicationInfo();
      names.add(info.packageName());
      code.addAll(List.of(app.codePath(), app.publicSourceDir()));
      app.nativeLibraryDir().ifPresent(code::add);
    }
    for (FileStat data : entriesOf("/data/data", "/data/user_de/0")) {
      require(names.contains(data.name()), data.path() + " belongs to no package");
    }
    for (FileStat entry :
        entriesOf("/data/app", "/data/app-private", "/data/app-lib", "/mnt/asec")) {
      require(
          code.stream().anyMatch(path -> DevicePaths.isWithin(path, entry.path())),
          entry.path() + " belongs to no package");
    }
    for (FileStat compiled : disk.walk("/data/dalvik-cache")) {
      if (compiled.name().endsWith("@classes.dex")) {
        String apk = DevicePaths.parent("/" + compiled.name().replace('@', '/'));
        boolean onEjectedCard =
            apk.startsWith("/mnt/asec/")
                && code.stream().anyMatch(path -> DevicePaths.isWithin(apk, path));
        require(disk.isFile(apk) || onEjectedCard, compiled.path() + " belongs to no APK");
      }
    }
  }

  /** Read by the JDK's parser, which shares nothing with ours. */
  private void packagesXmlAgrees() throws IOException {
    Set<String> recorded = new TreeSet<>();
    try {
      XMLStreamReader xml = XML.createXMLStreamReader(disk.openRead("/data/system/packages.xml"));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals("package")) {
          StringJoiner line = new StringJoiner(" ");
          for (String name : List.of("name", "codePath", "version", "userId", "sharedUserId")) {
            Optional.ofNullable(xml.getAttributeValue(null, name)).ifPresent(line::add);
          }
          recorded.add(line.toString());
        }
      }
    } catch (XMLStreamException e) {
      broken.add("packages.xml is not XML: " + e.getMessage());
    }
    Set<String> known = new TreeSet<>();
    for (PackageInfo info : records) {
      ApplicationInfo app = info.applicationInfo();
      known.add(
          info.packageName() + " " + app.codePath() + " " + info.versionCode() + " " + app.uid());
    }
    require(known.equals(recorded), "packages.xml has " + recorded + ", queries have " + known);
  }

  private void nothingIsLeftOver() throws IOException {
    for (FileStat entry : disk.walk("/data")) {
      for (String suffix : List.of(".tmp", "-backup.xml", ".bak")) {
        require(!entry.name().endsWith(suffix), entry.path() + " is left over");
      }
    }
    require(disk.state().read("journal") == null, "the journal still lists work");
    for (String kept : disk.state().list("trash/")) {
      require(kept.endsWith("/packages.xml"), kept + " was thrown out");
    }
  }

  private List<FileStat> entriesOf(String... directories) throws IOException {
    List<FileStat> entries = new ArrayList<>();
    for (String directory : directories) {
      entries.addAll(disk.isDirectory(directory) ? disk.entries(directory) : List.of());
    }
    return entries;
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      broken.add(otherwise);
    }
  }
}
