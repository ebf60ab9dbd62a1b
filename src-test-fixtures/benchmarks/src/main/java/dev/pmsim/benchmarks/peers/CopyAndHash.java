package dev.pmsim.benchmarks.peers;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The least that an install can do: one pass that copies a file and takes its SHA-256. */
public final class CopyAndHash {
  private CopyAndHash() {}

  public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    byte[] piece = new byte[1 << 18];
    try (InputStream in = Files.newInputStream(Path.of(args[0]));
        OutputStream out =
            new DigestOutputStream(Files.newOutputStream(Path.of(args[1])), digest)) {
      for (int count; (count = in.read(piece)) >= 0; ) {
        out.write(piece, 0, count);
      }
    }
    System.out.println(HexFormat.of().formatHex(digest.digest()));
  }
}
