package dev.pmsim.installd.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.Ownership;
import dev.pmsim.fs.internal.AndroidIds;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands in for dexopt and dex2oat: checks the dex header, and writes a note in place of code. */
final class Dexopt {
  private static final int HEADER_SIZE = 0x70;
  private static final int LITTLE_ENDIAN_TAG = 0x12345678;
  private static final List<String> DALVIK_VERSIONS = List.of("035", "036");
  private static final List<String> ART_VERSIONS =
      List.of("035", "037", "038", "039", "040", "041");

  private final FileStore files;
  private final Dialect dialect;

  Dexopt(FileStore files, Dialect dialect) {
    this.files = files;
    this.dialect = dialect;
  }

  void compile(String apk, String output, int gid, boolean isPublic)
      throws CommandFailure, IOException {
    Instant mtime = files.stat(files.realPath(apk)).mtime();
    Ownership ownership = new Ownership(AndroidIds.SYSTEM, gid, isPublic ? 0644 : 0640);
    try {
      byte[] standIn = standInFor(apk);
      for (String file : outputs(output)) {
        // A device finds a torn file when it loads the code, which never happens here.
        files.writeAtomically(file, standIn, ownership, mtime);
      }
    } catch (CommandFailure | IOException e) {
      for (String file : outputs(output)) {
        if (files.isFile(file)) {
          files.delete(file);
        }
      }
      throw e;
    }
  }

  void move(String from, String to) throws DeviceFileException {
    files.rename(from, to);
    if (dialect.has(Dialect.Feature.VDEX) && files.exists(Layout.vdexFile(from))) {
      files.rename(Layout.vdexFile(from), Layout.vdexFile(to));
    }
  }

  void remove(String output) throws DeviceFileException {
    if (dialect.has(Dialect.Feature.VDEX)) {
      files.deleteTree(Layout.vdexFile(output));
    }
    files.delete(output);
  }

  private List<String> outputs(String output) {
    return dialect.has(Dialect.Feature.VDEX)
        ? List.of(Layout.vdexFile(output), output)
        : List.of(output);
  }

  private byte[] standInFor(String apk) throws CommandFailure, IOException {
    ZipEntryHead dex = ZipEntryHead.read(files.contentOf(apk), "classes.dex", HEADER_SIZE);
    if (dex == null) {
      throw new CommandFailure(apk + " has no classes.dex");
    }
    String problem = problemWith(dex);
    if (problem != null) {
      throw new CommandFailure("classes.dex of " + apk + " " + problem);
    }
    String note =
        "pmsim stand-in for compiled code\ndex-checksum "
            + HexFormat.of().toHexDigits(headerField(dex, 8))
            + "\ndex-size "
            + dex.length
            + "\n";
    return note.getBytes(UTF_8);
  }

  private @Nullable String problemWith(ZipEntryHead dex) {
    if (dex.head.length < HEADER_SIZE) {
      return "is shorter than a dex header";
    }
    String magic = new String(dex.head, 0, 8, US_ASCII);
    if (!magic.startsWith("dex\n") || !magic.endsWith("\0")) {
      return "is not a dex file";
    }
    List<String> versions = dialect.has(Dialect.Feature.ART) ? ART_VERSIONS : DALVIK_VERSIONS;
    if (!versions.contains(magic.substring(4, 7))) {
      return "has a dex version other than " + String.join(", ", versions);
    }
    if (Integer.toUnsignedLong(headerField(dex, 32)) > dex.length) {
      return "is shorter than its header says";
    }
    if (headerField(dex, 36) < HEADER_SIZE || headerField(dex, 40) != LITTLE_ENDIAN_TAG) {
      return "has a bad header size or byte order";
    }
    return null;
  }

  private static int headerField(ZipEntryHead dex, int offset) {
    return ByteBuffer.wrap(dex.head).order(ByteOrder.LITTLE_ENDIAN).getInt(offset);
  }
}
