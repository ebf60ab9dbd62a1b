package dev.pmsim.parser.internal.res;

import dev.pmsim.parser.internal.Limit;
import dev.pmsim.parser.internal.zip.ArchiveEntry;
import dev.pmsim.parser.internal.zip.ZipArchive;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One APK's resources.arsc. Opening it reads the chunk headers and notes the configurations that
 * the device could use; values and strings stay in the file until they are asked for.
 */
public final class ResourceTable implements Closeable {
  private static final int PACKAGE = 0x0200;
  private static final int TYPE = 0x0201;
  private static final int TYPE_SPEC = 0x0202;

  /** Tables from before Android 5 lack the last field of today's 288 bytes. */
  private static final int OLD_PACKAGE_HEADER_SIZE = 284;

  private static final int TYPE_SPEC_HEADER_SIZE = 16;

  /** All of a spec's bits but those for the API level and for being public. */
  private static final int CONFIGURATION_BITS = 0x0fffffff & ~0x0400;

  private final PagedEntry bytes;
  private final int api;

  // The keys are the high halves of resource ids: package and type.
  private final Map<Integer, List<TypeChunk>> types = new HashMap<>();
  private final Map<Integer, Chunk> specs = new HashMap<>();
  private @Nullable StringPool strings;
  private int chunkCount;

  private ResourceTable(PagedEntry bytes, int api) {
    this.bytes = bytes;
    this.api = api;
  }

  /** Opens a table, which can be read for as long as the archive is open. */
  public static ResourceTable open(ZipArchive zip, ArchiveEntry entry, int api) throws IOException {
    ResourceTable table = new ResourceTable(new PagedEntry(zip, entry), api);
    try {
      table.index();
      return table;
    } catch (UncheckedIOException e) {
      table.close();
      throw e.getCause();
    } catch (IOException e) {
      table.close();
      throw e;
    }
  }

  private void index() throws IOException {
    bytes.skim(true);
    for (Chunk table = first(0, bytes.size()); table != null; table = after(table, bytes.size())) {
      if (table.type() == Chunk.TABLE) {
        indexTable(table);
      }
    }
    bytes.skim(false);
  }

  private void indexTable(Chunk table) throws IOException {
    int end = table.end();
    for (Chunk child = first(table.body(), end); child != null; child = after(child, end)) {
      if (child.type() == Chunk.STRING_POOL && strings == null) {
        bytes.keep(child.start(), child.end());
        strings = new StringPool(bytes, child);
      } else if (child.type() == PACKAGE) {
        indexPackage(child);
      }
    }
  }

  private void indexPackage(Chunk pkg) throws IOException {
    pkg.requireHeader(OLD_PACKAGE_HEADER_SIZE);
    int packageId = bytes.u8(pkg.start() + 8) << 8;
    int end = pkg.end();
    for (Chunk child = first(pkg.body(), end); child != null; child = after(child, end)) {
      if (child.type() == TYPE_SPEC) {
        child.requireHeader(TYPE_SPEC_HEADER_SIZE);
        bytes.keep(child.start(), child.end());
        specs.put(packageId | bytes.u8(child.start() + 8), child);
      } else if (child.type() == TYPE) {
        indexType(packageId, child);
      }
    }
  }

  private void indexType(int packageId, Chunk type) throws IOException {
    type.requireHeader(TypeChunk.CONFIG + 4);
    int config = type.start() + TypeChunk.CONFIG;
    long rank = Qualifiers.rank(bytes, config, type.body() - config, api);
    if (rank != Qualifiers.NO_MATCH) {
      bytes.keep(type.start(), type.end());
      int key = packageId | bytes.u8(type.start() + 8);
      List<TypeChunk> configurations = types.getOrDefault(key, new ArrayList<>());
      configurations.add(new TypeChunk(bytes, type, strings, rank));
      Limit.TABLE_CONFIGURATIONS.check(configurations.size());
      types.put(key, configurations);
    }
  }

  private @Nullable Chunk first(int start, int end) throws IOException {
    Limit.TABLE_CHUNKS.check(++chunkCount);
    return start == end ? null : Chunk.at(bytes, start, end);
  }

  /** Android forgives trailing bytes that are too few for the chunk they begin. */
  private @Nullable Chunk after(Chunk chunk, int end) throws IOException {
    return Chunk.fits(bytes, chunk.end(), end) ? first(chunk.end(), end) : null;
  }

  /** Returns the usable configurations of a resource's type. */
  List<TypeChunk> configurationsOf(int resourceId) {
    return types.getOrDefault(resourceId >>> 16, List.of());
  }

  /** Returns whether the resource has other values for other locales, screens and so on. */
  boolean variesByConfiguration(int resourceId) {
    Chunk spec = specs.get(resourceId >>> 16);
    if (spec == null) {
      return false;
    }
    int at = spec.body() + 4 * (resourceId & 0xffff);
    return at < spec.end() && (bytes.i32(at) & CONFIGURATION_BITS) != 0;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
