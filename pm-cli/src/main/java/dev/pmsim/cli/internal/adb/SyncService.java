package dev.pmsim.cli.internal.adb;

import static dev.pmsim.platform.internal.Rule.ADB_LS_V2;
import static dev.pmsim.platform.internal.Rule.ADB_STAT_V2;
import static dev.pmsim.platform.internal.Rule.ADB_SYNC_NAMES_FAILED_STEP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.cli.internal.adb.SyncWire.Header;
import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.FileStat;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One session of {@code sync:}, the service behind push, pull and ls. */
final class SyncService {
  private static final int MAX_PATH = 1024;

  private final SyncWire wire;
  private final SyncFiles files;
  private final Platform platform;
  private final boolean namesSteps;

  private SyncService(SyncWire wire, SyncFiles files, Platform platform) {
    this.wire = wire;
    this.files = files;
    this.platform = platform;
    this.namesSteps = platform.has(ADB_SYNC_NAMES_FAILED_STEP);
  }

  static Service of(SyncFiles files, Platform platform) {
    return (in, out) -> new SyncService(new SyncWire(in, out), files, platform).run();
  }

  private void run() throws IOException {
    try {
      while (answer(wire.readHeader())) {
        wire.flush();
      }
    } catch (ProtocolException e) {
      wire.fail(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether the session goes on. */
  private boolean answer(Header request) throws IOException {
    if (Wire.exceeds(request.value(), MAX_PATH)) {
      throw new ProtocolException(namesSteps ? "path too long" : "invalid namelen");
    }
    String id = request.id();
    String path = Wire.text(wire.readBody(request));
    switch (isKnown(id) ? id : "") {
      case "STAT" -> wire.writeStat(id, find(path));
      case "STA2", "LST2" -> statV2(id, path);
      case "LIST", "LIS2" -> list(path, id.equals("LIS2"));
      case "SEND", "RECV" -> {
        return transfer(id, path);
      }
      case "QUIT" -> {
        return false;
      }
      default -> throw unknown(id);
    }
    return true;
  }

  private ProtocolException unknown(String id) {
    int number = Wire.wrap(id.getBytes(ISO_8859_1)).getInt();
    return new ProtocolException(
        "unknown command" + (namesSteps ? " " + HexFormat.of().toHexDigits(number) : ""));
  }

  private boolean isKnown(String id) {
    return switch (id) {
      case "STA2", "LST2" -> platform.has(ADB_STAT_V2);
      case "LIS2" -> platform.has(ADB_LS_V2);
      default -> true;
    };
  }

  private @Nullable FileStat find(String path) {
    try {
      return files.stat(path, false);
    } catch (DeviceFileException e) {
      return null;
    }
  }

  private void statV2(String id, String path) throws IOException {
    try {
      wire.writeStatV2(id, files.stat(path, id.equals("STA2")), null);
    } catch (DeviceFileException e) {
      wire.writeStatV2(id, null, e.errno());
    }
  }

  private void list(String path, boolean v2) throws IOException {
    Map<String, FileStat> entries;
    try {
      entries = files.list(path);
    } catch (DeviceFileException e) {
      entries = Map.of(); // The protocol has no way to say why.
    }
    for (Map.Entry<String, FileStat> entry : entries.entrySet()) {
      writeEntry(v2 ? "DNT2" : "DENT", entry.getValue(), entry.getKey(), v2);
    }
    writeEntry("DONE", null, "", v2);
  }

  private void writeEntry(String id, @Nullable FileStat file, String name, boolean v2)
      throws IOException {
    if (v2) {
      wire.writeStatV2(id, file, null);
    } else {
      wire.writeStat(id, file);
    }
    wire.writeCounted(name.getBytes(UTF_8));
  }

  private boolean transfer(String id, String argument) throws IOException {
    if (id.equals("SEND") && namesSteps && !argument.contains(",")) {
      throw new ProtocolException("missing , in ID_SEND");
    }
    SyncUpload upload = id.equals("SEND") ? new SyncUpload(wire, files, argument) : null;
    try {
      if (upload != null) {
        upload.receive();
      } else {
        download(argument);
      }
      wire.write(upload != null ? "OKAY" : "DONE", new byte[0]);
      return true;
    } catch (SyncFailure failure) {
      wire.fail(failure.reason(namesSteps));
      if (upload != null) {
        upload.skipRest(); // A client reads the verdict only when it has sent everything.
      }
      return !namesSteps;
    }
  }

  private void download(String path) throws IOException, SyncFailure {
    try (InputStream file = SyncFailure.get("open failed", () -> files.read(path))) {
      for (byte[] data = nextChunk(file); data.length > 0; data = nextChunk(file)) {
        wire.write("DATA", data);
      }
    }
  }

  private static byte[] nextChunk(InputStream file) throws SyncFailure {
    return SyncFailure.get("read failed", () -> file.readNBytes(SyncWire.MAX_DATA));
  }
}
