package dev.pmsim.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pmsim.parser.internal.ApkFile;
import dev.pmsim.writer.ApkWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes manifests and APKs in a directory, and parses them. */
final class Manifests {
  static final String ANDROID = "http://schemas.android.com/apk/res/android";

  private final Path directory;
  private int files;

  Manifests(Path directory) {
    this.directory = directory;
  }

  /** A manifest of the package {@code a.b}. Its children start on line 2; {@code a:} is Android. */
  static String manifest(String children) {
    return manifest("package='a.b'", children);
  }

  static String manifest(String attributes, String children) {
    return "<manifest xmlns:a='" + ANDROID + "' " + attributes + ">\n" + children + "\n</manifest>";
  }

  static String application(String children) {
    return manifest("<application>" + children + "</application>");
  }

  static String target(int level) {
    return "<uses-sdk a:targetSdkVersion='" + level + "'/>";
  }

  static String filter(String children) {
    return "<intent-filter><action a:name='a.GO'/>" + children + "</intent-filter>";
  }

  /** An application with one activity, whose filter has these further children. */
  static String filtering(String children) {
    return application("<activity a:name='.A'>" + filter(children) + "</activity>");
  }

  Path file(String suffix, byte[] content) {
    try {
      return Files.write(directory.resolve(++files + suffix), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path apk(ApkWriter writer) {
    return file(".apk", writer.unsigned().toBytes());
  }

  Path apk(String xml) {
    return apk(ApkWriter.fromManifest(xml));
  }

  Path text(String xml) {
    return file(".xml", xml.getBytes(UTF_8));
  }

  /** Parses a manifest both compiled and as text, which must come to the same. */
  ParsedPackage parse(int api, String xml) throws PackageParserException {
    return parse(PackageParser.forApi(api), xml);
  }

  ParsedPackage parse(PackageParser parser, String xml) throws PackageParserException {
    ParsedPackage compiled = parser.parsePackage(apk(xml));
    assertThat(parser.parsePackage(text(xml))).isEqualTo(compiled);
    return compiled;
  }

  PackageParserException failure(int api, String xml) {
    PackageParserException compiled = failure(api, apk(xml));
    assertThat(failure(api, text(xml)).code()).isEqualTo(compiled.code());
    return compiled;
  }

  /** Returns the failure, in which the file is called {@code /x.apk} unless it is a manifest. */
  static PackageParserException failure(int api, Path file) {
    PackageParser parser =
        PackageParser.forApi(api)
            .withFileNames(path -> path.toString().endsWith(".xml") ? "/x.xml" : "/x.apk");
    PackageParserException failure =
        catchThrowableOfType(PackageParserException.class, () -> parser.parsePackage(file));
    assertThat(failure).as("the failure on API " + api).isNotNull();
    return failure;
  }

  static byte[] entry(Path apk, String name) throws IOException {
    try (ApkFile file = ApkFile.open(apk);
        InputStream in = file.openEntry(name)) {
      return in.readAllBytes();
    }
  }

  /** A zip as the JDK streams it: deflated, with data descriptors. */
  static byte[] zip(String comment, Map<String, byte[]> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setComment(comment);
      out.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return bytes.toByteArray();
  }

  /** Replaces every occurrence of some ASCII text in a file by text of the same length. */
  static byte[] replace(byte[] bytes, String from, String to) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    assertThat(text).contains(from);
    return text.replace(from, to).getBytes(StandardCharsets.ISO_8859_1);
  }
}
