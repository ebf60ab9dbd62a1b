package dev.pmsim.writer.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.zip.Adler32;

/** Writes a version 035 dex file with one empty class. Dalvik refuses a file that has none. */
public final class MinimalDex {
  private static final int HEADER_SIZE = 0x70;
  private static final int ENDIAN_TAG = 0x12345678;
  private static final int ACC_PUBLIC = 1;
  private static final int NO_INDEX = -1;

  /** The class and its superclass, in the sorted order that the format asks for. */
  private static final List<String> TYPES = List.of("Ldev/pmsim/Empty;", "Ljava/lang/Object;");

  private static final int STRING_IDS = HEADER_SIZE;
  private static final int TYPE_IDS = STRING_IDS + 4 * TYPES.size();
  private static final int CLASS_DEFS = TYPE_IDS + 4 * TYPES.size();
  private static final int DATA = CLASS_DEFS + 32;

  private MinimalDex() {}

  public static byte[] bytes() {
    Bytes ids = new Bytes();
    Bytes data = new Bytes();
    for (String type : TYPES) {
      ids.u32(DATA + data.size());
      data.u8(type.length()).put(type.getBytes(US_ASCII)).u8(0);
    }
    ids.u32(0).u32(1); // each type's string
    ids.u32(0).u32(ACC_PUBLIC).u32(1).u32(0).u32(NO_INDEX).zeros(12); // the class

    int map = DATA + data.align().size();
    data.u32(6); // sections, each as type, count and offset
    data.u32(0x0000).u32(1).u32(0);
    data.u32(0x0001).u32(TYPES.size()).u32(STRING_IDS);
    data.u32(0x0002).u32(TYPES.size()).u32(TYPE_IDS);
    data.u32(0x0006).u32(1).u32(CLASS_DEFS);
    data.u32(0x2002).u32(TYPES.size()).u32(DATA);
    data.u32(0x1000).u32(1).u32(map);

    Bytes signed = new Bytes().u32(DATA + data.size()).u32(HEADER_SIZE).u32(ENDIAN_TAG);
    signed.zeros(8).u32(map); // no link section
    signed.u32(TYPES.size()).u32(STRING_IDS).u32(TYPES.size()).u32(TYPE_IDS);
    signed.zeros(24); // no prototypes, fields or methods
    signed.u32(1).u32(CLASS_DEFS).u32(data.size()).u32(DATA);
    return withChecksums(signed.put(ids).put(data).toArray());
  }

  private static byte[] withChecksums(byte[] signed) {
    byte[] summed;
    try {
      summed =
          new Bytes().put(MessageDigest.getInstance("SHA-1").digest(signed)).put(signed).toArray();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-1", e);
    }
    Adler32 checksum = new Adler32();
    checksum.update(summed);
    Bytes magic = new Bytes().put("dex\n035".getBytes(US_ASCII)).u8(0);
    return magic.u32((int) checksum.getValue()).put(summed).toArray();
  }
}
