package dev.pmsim.writer.internal;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.pmsim.parser.internal.res.TypedValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects simple resources of the default configuration and writes resources.arsc. */
public final class ResourceTableWriter {
  private static final int TABLE = 0x0002;
  private static final int PACKAGE = 0x0200;
  private static final int TYPE = 0x0201;
  private static final int TYPE_SPEC = 0x0202;
  private static final int PACKAGE_HEADER_SIZE = 288;
  private static final int PACKAGE_NAME_SIZE = 256;
  private static final int CONFIG_SIZE = 64;
  private static final int TYPE_HEADER_SIZE = 20 + CONFIG_SIZE;
  private static final int APP_PACKAGE_ID = 0x7f;

  private final Map<String, Map<String, TypedValue>> types = new LinkedHashMap<>();

  public void putString(String type, String name, String value) {
    put(type, name, TypedValue.of(value));
  }

  public void putBoolean(String name, boolean value) {
    put("bool", name, TypedValue.of(TypedValue.TYPE_INT_BOOLEAN, value ? -1 : 0));
  }

  public void putInteger(String name, int value) {
    put("integer", name, TypedValue.of(TypedValue.TYPE_INT_DEC, value));
  }

  private void put(String type, String name, TypedValue value) {
    if (name.isEmpty() || name.contains("/")) {
      throw new IllegalArgumentException("'" + name + "' cannot be the name of a " + type);
    }
    types.computeIfAbsent(type, unused -> new LinkedHashMap<>()).put(name, value);
  }

  /** Returns the id of a resource, or 0 if it is not defined. */
  int idOf(String type, String name) {
    int entry = new ArrayList<>(types.getOrDefault(type, Map.of()).keySet()).indexOf(name);
    int typeId = new ArrayList<>(types.keySet()).indexOf(type) + 1;
    return entry < 0 ? 0 : APP_PACKAGE_ID << 24 | typeId << 16 | entry;
  }

  public byte[] toBytes(String packageName) {
    StringPoolWriter values = new StringPoolWriter();
    Bytes packages = new Bytes();
    if (!types.isEmpty()) {
      writePackage(packageName, values, packages);
    }
    Bytes header = new Bytes().u32(types.isEmpty() ? 0 : 1);
    return new Bytes().chunk(TABLE, header, values.toChunk().put(packages)).toArray();
  }

  private void writePackage(String name, StringPoolWriter values, Bytes out) {
    StringPoolWriter typeNames = new StringPoolWriter();
    StringPoolWriter keys = new StringPoolWriter();
    Bytes typeChunks = new Bytes();
    for (Map.Entry<String, Map<String, TypedValue>> type : types.entrySet()) {
      int id = typeNames.indexOf(type.getKey()) + 1;
      writeType(id, List.copyOf(type.getValue().entrySet()), keys, values, typeChunks);
    }
    Bytes typePool = typeNames.toChunk();
    Bytes header =
        new Bytes()
            .u32(APP_PACKAGE_ID)
            .put(Arrays.copyOf(name.getBytes(UTF_16LE), PACKAGE_NAME_SIZE - 2))
            .u16(0)
            .u32(PACKAGE_HEADER_SIZE)
            .u32(0) // last public type
            .u32(PACKAGE_HEADER_SIZE + typePool.size())
            .u32(0) // last public key
            .u32(0); // type id offset
    out.chunk(PACKAGE, header, typePool.put(keys.toChunk()).put(typeChunks));
  }

  private static void writeType(
      int id,
      List<Map.Entry<String, TypedValue>> resources,
      StringPoolWriter keys,
      StringPoolWriter values,
      Bytes out) {
    int count = resources.size();
    out.chunk(TYPE_SPEC, new Bytes().u32(id).u32(count), new Bytes().zeros(4 * count));

    Bytes offsets = new Bytes();
    Bytes entries = new Bytes();
    for (Map.Entry<String, TypedValue> resource : resources) {
      offsets.u32(entries.size());
      entries.u16(8).u16(0).u32(keys.indexOf(resource.getKey()));
      entries.value(resource.getValue(), values);
    }
    Bytes header = new Bytes().u32(id).u32(count).u32(TYPE_HEADER_SIZE + offsets.size());
    header.u32(CONFIG_SIZE).zeros(CONFIG_SIZE - 4);
    out.chunk(TYPE, header, offsets.put(entries));
  }
}
