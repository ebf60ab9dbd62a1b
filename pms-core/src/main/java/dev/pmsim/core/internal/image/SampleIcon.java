package dev.pmsim.core.internal.image;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * The sample apps' icons: a white glyph on a rounded tile. A glyph is the distance from a point of
 * a 100 by 100 square to its outline, negative inside, which gives smooth edges without AWT.
 */
enum SampleIcon {
  NOTES(0xf5a623),
  CLOCK(0x5c6bc0),
  MAIL(0xe5534b),
  MAPS(0x2e9e6b),
  RADIO(0x9c4dcc),
  STORE(0x00897b),
  WEATHER(0x2196f3);

  private static final int PIXELS = 96;
  private static final double UNIT = 100.0 / PIXELS;

  private final int color;

  SampleIcon(int color) {
    this.color = color;
  }

  private double glyph(Point p) {
    return switch (this) {
      case NOTES ->
          cut(
              p.box(31, 26, 69, 74, 5),
              union(p.line(41, 40, 59, 40), p.line(41, 50, 59, 50), p.line(41, 60, 52, 60)) - 2);
      case CLOCK ->
          union(Math.abs(p.circle(50, 50, 24)), p.line(50, 50, 50, 36), p.line(50, 50, 60, 56)) - 3;
      case MAIL ->
          cut(p.box(24, 31, 76, 69, 5), union(p.line(31, 39, 50, 53), p.line(69, 39, 50, 53)) - 2);
      case MAPS ->
          cut(
              union(
                  p.circle(50, 43, 19),
                  p.line(39, 52, 50, 71) - 5,
                  p.line(61, 52, 50, 71) - 5,
                  p.circle(50, 60, 8)),
              p.circle(50, 43, 7));
      case RADIO ->
          union(
                  p.line(28, 45, 28, 55),
                  p.line(39, 36, 39, 64),
                  p.line(50, 28, 50, 72),
                  p.line(61, 39, 61, 61),
                  p.line(72, 45, 72, 55))
              - 3.2;
      case STORE -> union(p.box(28, 41, 72, 75, 6), Math.abs(p.circle(50, 39, 11)) - 2.5);
      case WEATHER ->
          union(p.circle(49, 47, 16), p.circle(66, 55, 12), p.box(22, 46, 68, 67, 10.5));
    };
  }

  byte[] png() {
    ByteBuffer rows = ByteBuffer.allocate(PIXELS * (1 + 4 * PIXELS));
    for (int y = 0; y < PIXELS; y++) {
      rows.put((byte) 0); // no filter
      for (int x = 0; x < PIXELS; x++) {
        Point p = new Point((x + 0.5) * UNIT, (y + 0.5) * UNIT);
        double white = Math.max(coverage(glyph(p)), 0.18 * (PIXELS - y) / PIXELS);
        for (int shift = 16; shift >= 0; shift -= 8) {
          int channel = (color >> shift) & 0xff;
          rows.put((byte) Math.round(channel + (255 - channel) * white));
        }
        rows.put((byte) Math.round(255 * coverage(p.box(2, 2, 98, 98, 24))));
      }
    }
    byte[] eightBitRgba = {8, 6, 0, 0, 0};
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(new byte[] {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'});
    chunk(png, "IHDR", ByteBuffer.allocate(13).putInt(PIXELS).putInt(PIXELS).put(eightBitRgba));
    chunk(png, "IDAT", deflate(rows.flip()));
    chunk(png, "IEND", ByteBuffer.allocate(0));
    return png.toByteArray();
  }

  private static double coverage(double distance) {
    return Math.max(0, Math.min(1, 0.5 - distance / UNIT));
  }

  private static double union(double... distances) {
    double nearest = Double.MAX_VALUE;
    for (double distance : distances) {
      nearest = Math.min(nearest, distance);
    }
    return nearest;
  }

  private static double cut(double shape, double hole) {
    return Math.max(shape, -hole);
  }

  private static ByteBuffer deflate(ByteBuffer raw) {
    ByteBuffer packed = ByteBuffer.allocate(2 * raw.remaining());
    Deflater deflater = new Deflater();
    deflater.setInput(raw);
    deflater.finish();
    while (!deflater.finished()) {
      deflater.deflate(packed);
    }
    deflater.end();
    return packed;
  }

  /** Appends a chunk of what has been put into {@code data}. */
  private static void chunk(ByteArrayOutputStream png, String type, ByteBuffer data) {
    int length = data.position();
    byte[] chunk = new byte[12 + length];
    ByteBuffer fields = ByteBuffer.wrap(chunk).putInt(length).put(type.getBytes(US_ASCII));
    fields.put(data.flip());
    CRC32 checksum = new CRC32();
    checksum.update(chunk, 4, 4 + length);
    fields.putInt((int) checksum.getValue());
    png.writeBytes(chunk);
  }

  private record Point(double x, double y) {
    double circle(double centreX, double centreY, double radius) {
      return length(x - centreX, y - centreY) - radius;
    }

    double line(double x1, double y1, double x2, double y2) {
      double dx = x2 - x1;
      double dy = y2 - y1;
      double along = ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy);
      double nearest = Math.max(0, Math.min(1, along));
      return circle(x1 + nearest * dx, y1 + nearest * dy, 0);
    }

    double box(double left, double top, double right, double bottom, double corner) {
      double dx = Math.max(0, Math.max(left + corner - x, x - right + corner));
      double dy = Math.max(0, Math.max(top + corner - y, y - bottom + corner));
      return length(dx, dy) - corner;
    }

    private static double length(double dx, double dy) {
      return Math.sqrt(dx * dx + dy * dy);
    }
  }
}
