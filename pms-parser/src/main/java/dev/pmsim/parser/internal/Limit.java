package dev.pmsim.parser.internal;

import java.io.IOException;
import java.io.UncheckedIOException;

/** What input may cost. Each bound is far above any real app and fits a 128 MB heap. */
public enum Limit {
  ZIP_ENTRIES("entries in the archive", 500_000),
  ZIP_DIRECTORY("bytes in the zip directory", 32 << 20),
  ZIP_EXPANSION("times expansion of an archive that unpacks to over 256 MiB", 100),
  MANIFEST("bytes in AndroidManifest.xml", 8 << 20),
  MANIFEST_ELEMENTS("elements in the manifest", 100_000),
  QUERY_CATEGORIES("categories in one <queries> intent", 500),
  XML_TEXT("characters of names and values kept from one XML file", 16 << 20),
  TABLE("bytes in resources.arsc", 512 << 20),
  DEFLATED_TABLE("bytes in a compressed resources.arsc", 64 << 20),
  TABLE_CHUNKS("chunks in resources.arsc", 200_000),
  TABLE_CONFIGURATIONS("usable configurations of one resource type", 500),
  XML_DOCUMENT("bytes in the XML file", 256 << 20),
  XML_DEPTH("levels of XML nesting", 256),
  XML_ATTRIBUTES("attributes or namespaces on one XML element", 512),
  XML_TOKEN("characters in one XML tag or run of text", 512 << 10);

  private final String unit;
  private final int maximum;

  Limit(String unit, int maximum) {
    this.unit = unit;
    this.maximum = maximum;
  }

  public int maximum() {
    return maximum;
  }

  public void check(long amount) throws Exceeded {
    if (amount > maximum) {
      throw new Exceeded("more than " + maximum + " " + unit);
    }
  }

  /** As {@link #check}, for code that cannot declare an {@link IOException}. */
  public void enforce(long amount) {
    try {
      check(amount);
    } catch (Exceeded e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The input is past a limit of the simulator, whatever a device would make of it. */
  public static final class Exceeded extends IOException {
    private static final long serialVersionUID = 1L;

    private Exceeded(String message) {
      super(message);
    }
  }
}
