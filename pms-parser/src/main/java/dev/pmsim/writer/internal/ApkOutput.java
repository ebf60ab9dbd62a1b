package dev.pmsim.writer.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import com.android.apksig.util.DataSinks;
import com.android.apksig.util.DataSource;
import com.android.apksig.util.DataSources;
import com.android.apksig.util.ReadableDataSink;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Zips an APK and then signs it, in memory or from file to file. */
public final class ApkOutput {
  private ApkOutput() {}

  public static byte[] toBytes(AlignedZip zip, SigningPlan signing) {
    try {
      ByteArrayOutputStream unsigned = new ByteArrayOutputStream();
      zip.writeTo(unsigned);
      if (!signing.signs()) {
        return unsigned.toByteArray();
      }
      return sign(DataSources.asDataSource(ByteBuffer.wrap(unsigned.toByteArray())), signing);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write the APK: " + e, e);
    }
  }

  /** Returns a signed copy of an APK that somebody else made. */
  public static byte[] signCopy(Path apk, SigningPlan signing) throws IOException {
    try (FileChannel in = FileChannel.open(apk)) {
      return sign(DataSources.asDataSource(in), signing);
    }
  }

  private static byte[] sign(DataSource unsigned, SigningPlan signing) throws IOException {
    // With room for the signatures, so that a large APK is not copied as the buffer grows.
    int room = Math.toIntExact(unsigned.size() + unsigned.size() / 32 + 16_384);
    ReadableDataSink signed = DataSinks.newInMemoryDataSink(room);
    signing.sign(unsigned, signed, signed);
    ByteBuffer result = ByteBuffer.allocate((int) signed.size());
    signed.copyTo(0, result.capacity(), result);
    return result.array();
  }

  public static void toFile(AlignedZip zip, SigningPlan signing, Path file) throws IOException {
    Path parent = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory");
    }
    if (parent == null || !Files.isDirectory(parent)) {
      throw new NoSuchFileException(file.toString(), null, "its directory does not exist");
    }
    // Files in a temporary directory get the usual mode; a temporary file would be private.
    Path work = Files.createTempDirectory(parent, ".apk");
    Path unsigned = work.resolve("unsigned");
    Path signed = work.resolve("signed");
    try {
      zip.writeTo(create(unsigned));
      if (signing.signs()) {
        try (FileChannel in = FileChannel.open(unsigned);
            OutputStream out = Files.newOutputStream(signed, CREATE_NEW, WRITE);
            FileChannel written = FileChannel.open(signed)) {
          signing.sign(
              DataSources.asDataSource(in),
              DataSinks.asDataSink(out),
              DataSources.asDataSource(written));
        }
      }
      Files.move(signing.signs() ? signed : unsigned, file, ATOMIC_MOVE, REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(unsigned);
      Files.deleteIfExists(signed);
      Files.delete(work);
    }
  }

  private static OutputStream create(Path file) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(file, CREATE_NEW, WRITE), 1 << 16);
  }
}
