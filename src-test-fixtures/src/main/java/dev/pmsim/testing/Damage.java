package dev.pmsim.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/** What can happen to an APK after it is signed, in the order in which it is done. */
enum Damage {
  /** One entry is changed, and its checksum with it, so that only a signature can tell. */
  TAMPERED {
    @Override
    void prepare(ApkWriter writer) {
      writer.entry(ENTRY, SIGNED.getBytes(ISO_8859_1), Compression.STORED);
    }

    @Override
    byte[] apply(byte[] apk) {
      String bytes = new String(apk, ISO_8859_1);
      int data = bytes.indexOf(SIGNED);
      int localHeader = bytes.lastIndexOf(ENTRY, data) - LOCAL_HEADER_SIZE;
      int centralHeader = bytes.lastIndexOf(ENTRY) - CENTRAL_HEADER_SIZE;
      byte[] forged = FORGED.getBytes(ISO_8859_1);
      CRC32 checksum = new CRC32();
      checksum.update(forged);
      return ByteBuffer.wrap(apk.clone())
          .order(ByteOrder.LITTLE_ENDIAN)
          .put(data, forged)
          .putInt(localHeader + LOCAL_CHECKSUM, (int) checksum.getValue())
          .putInt(centralHeader + CENTRAL_CHECKSUM, (int) checksum.getValue())
          .array();
    }
  },

  /** The second half is missing, as after a broken download. */
  TRUNCATED {
    @Override
    byte[] apply(byte[] apk) {
      return Arrays.copyOf(apk, apk.length / 2);
    }
  };

  private static final String ENTRY = "assets/pmsim-tampered.txt";
  private static final String SIGNED = "This is what was signed.";
  private static final String FORGED = "This was changed later..";
  private static final int LOCAL_HEADER_SIZE = 30;
  private static final int LOCAL_CHECKSUM = 14;
  private static final int CENTRAL_HEADER_SIZE = 46;
  private static final int CENTRAL_CHECKSUM = 16;

  /** Adds whatever must be there to be damaged. */
  void prepare(ApkWriter writer) {}

  abstract byte[] apply(byte[] apk);
}
