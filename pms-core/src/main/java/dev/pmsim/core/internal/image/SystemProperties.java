package dev.pmsim.core.internal.image;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.fs.FileStat;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** A device's properties, as its build.prop files set them. Immutable. */
public final class SystemProperties {
  public static final String BUILD_PROP = "/system/build.prop";

  private static final List<String> FILES =
      List.of(
          BUILD_PROP,
          "/default.prop",
          "/system/etc/prop.default",
          "/system_ext/etc/build.prop",
          "/vendor/build.prop",
          "/odm/etc/build.prop",
          "/product/build.prop",
          "/product/etc/build.prop");

  /** Since Android 10 a file may hold only its partition's variant of a property. */
  private static final List<String> PARTITIONS = List.of("product", "odm", "vendor", "system");

  private static final int MAX_FILE_SIZE = 4 << 20;
  private static final int DEFAULT_DENSITY = 160;

  private final SortedMap<String, String> values;

  private SystemProperties(SortedMap<String, String> values) {
    this.values = Collections.unmodifiableSortedMap(values);
  }

  /** Reads the property files that the device has. */
  public static SystemProperties read(FileStore store) throws IOException {
    SortedMap<String, String> values = new TreeMap<>();
    for (String path : FILES) {
      FileStat file = store.find(path);
      if (file != null && file.isFile()) {
        if (file.size() > MAX_FILE_SIZE) {
          throw new IOException(path + " is too large for a property file: " + file.size());
        }
        load(store.readBytes(path), values);
      }
    }
    return new SystemProperties(values);
  }

  /** Reads one file's content. Lines that are not {@code name=value} are ignored. */
  public static SystemProperties parse(byte[] buildProp) {
    SortedMap<String, String> values = new TreeMap<>();
    load(buildProp, values);
    return new SystemProperties(values);
  }

  /** Returns a property, or an empty string if it is not set. */
  public String get(String name) {
    return values.getOrDefault(name, "");
  }

  public SortedMap<String, String> all() {
    return values;
  }

  /**
   * Returns the device's level.
   *
   * @throws IOException if the files name none, or one that is not simulated
   */
  public Platform platform() throws IOException {
    String level = ofAnyPartition("ro.", "build.version.sdk");
    if (level.isEmpty()) {
      throw new IOException(BUILD_PROP + " is missing or does not set ro.build.version.sdk");
    }
    try {
      return new Platform(Integer.parseInt(level));
    } catch (NumberFormatException e) {
      throw new IOException(BUILD_PROP + ": ro.build.version.sdk is not a number: " + level, e);
    } catch (IllegalArgumentException e) {
      throw new IOException(BUILD_PROP + ": " + e.getMessage(), e);
    }
  }

  /** The ABIs, the preferred one first; none if the files name none. */
  public List<String> abis() {
    String list = ofAnyPartition("ro.", "product.cpu.abilist");
    if (list.isEmpty()) {
      list = String.join(",", get("ro.product.cpu.abi"), get("ro.product.cpu.abi2"));
    }
    List<String> abis = new ArrayList<>();
    for (String abi : list.split(",")) {
      if (!abi.isBlank()) {
        abis.add(abi.strip());
      }
    }
    return List.copyOf(abis);
  }

  /** The version that people know, such as {@code 6.0.1}. */
  public String release() {
    return ofAnyPartition("ro.", "build.version.release");
  }

  public String fingerprint() {
    return ofAnyPartition("ro.", "build.fingerprint");
  }

  /** Whether this is a userdebug or eng build. */
  public boolean debuggable() {
    // A pulled device seldom has the ramdisk, which holds ro.debuggable.
    return values.containsKey("ro.debuggable")
        ? get("ro.debuggable").equals("1")
        : List.of("userdebug", "eng").contains(ofAnyPartition("ro.", "build.type"));
  }

  /** The screen's dots per inch. */
  public int density() {
    try {
      int density = Integer.parseInt(get("ro.sf.lcd_density"));
      return density > 0 ? density : DEFAULT_DENSITY;
    } catch (NumberFormatException unset) {
      return DEFAULT_DENSITY;
    }
  }

  /** A language tag such as {@code en-US}. */
  public String locale() {
    String tag = values.getOrDefault("persist.sys.locale", get("ro.product.locale"));
    if (!tag.isEmpty()) {
      return tag;
    }
    String language = get("ro.product.locale.language");
    String region = get("ro.product.locale.region");
    return language.isEmpty() ? "en-US" : region.isEmpty() ? language : language + "-" + region;
  }

  public String productName() {
    return ofAnyPartition("ro.product.", "name");
  }

  public String productModel() {
    return ofAnyPartition("ro.product.", "model");
  }

  public String productDevice() {
    return ofAnyPartition("ro.product.", "device");
  }

  private String ofAnyPartition(String prefix, String name) {
    String value = get(prefix + name);
    for (int i = 0; value.isEmpty() && i < PARTITIONS.size(); i++) {
      value = get(prefix + PARTITIONS.get(i) + "." + name);
    }
    return value;
  }

  private static void load(byte[] file, SortedMap<String, String> values) {
    String text = new String(file, encodingOf(file)).replace("\ufeff", "").replace('\r', '\n');
    for (String rawLine : text.split("\n")) {
      String line = rawLine.strip();
      int equals = line.indexOf('=');
      if (equals > 0 && !line.startsWith("#")) {
        String name = line.substring(0, equals).strip();
        if (!name.startsWith("ro.") || !values.containsKey(name)) { // Read-only: set once.
          values.put(name, line.substring(equals + 1).strip());
        }
      }
    }
  }

  /** A file that went through PowerShell's {@code >} is UTF-16. */
  private static Charset encodingOf(byte[] file) {
    if (file.length < 2) {
      return UTF_8;
    }
    if (file[1] == 0 || (file[0] == (byte) 0xff && file[1] == (byte) 0xfe)) {
      return UTF_16LE;
    }
    return file[0] == 0 || (file[0] == (byte) 0xfe && file[1] == (byte) 0xff) ? UTF_16BE : UTF_8;
  }
}
