package dev.pmsim.cli.internal.host.apk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A protocol buffer, read without its schema. A field that is absent has its default value. */
final class ProtoMessage {
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int BYTES = 2;
  private static final int FIXED_32 = 5;

  private final Map<Integer, Long> numbers = new HashMap<>();
  private final Map<Integer, List<byte[]>> blocks = new HashMap<>();

  private ProtoMessage() {}

  static ProtoMessage parse(byte[] bytes) throws IOException {
    ProtoMessage message = new ProtoMessage();
    try {
      for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
        message.readField(in);
      }
    } catch (BufferUnderflowException e) {
      throw new IOException("its table of contents is cut short", e);
    }
    return message;
  }

  Set<Integer> fields() {
    Set<Integer> fields = new HashSet<>(numbers.keySet());
    fields.addAll(blocks.keySet());
    return fields;
  }

  long number(int field) {
    return numbers.getOrDefault(field, 0L);
  }

  String text(int field) {
    return new String(firstBlock(field), UTF_8);
  }

  ProtoMessage message(int field) throws IOException {
    return parse(firstBlock(field));
  }

  List<ProtoMessage> messages(int field) throws IOException {
    List<ProtoMessage> messages = new ArrayList<>();
    for (byte[] block : blocks.getOrDefault(field, List.of())) {
      messages.add(parse(block));
    }
    return messages;
  }

  private byte[] firstBlock(int field) {
    return blocks.getOrDefault(field, List.of(new byte[0])).get(0);
  }

  private void readField(ByteBuffer in) throws IOException {
    int tag = (int) varint(in);
    int field = tag >>> 3;
    switch (tag & 7) {
      case VARINT -> numbers.put(field, varint(in));
      case FIXED_64 -> take(in, Long.BYTES);
      case FIXED_32 -> take(in, Integer.BYTES);
      case BYTES -> blocks.computeIfAbsent(field, f -> new ArrayList<>()).add(take(in, varint(in)));
      default -> throw new IOException("its table of contents is damaged");
    }
  }

  private static byte[] take(ByteBuffer in, long length) {
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] bytes = new byte[(int) length];
    in.get(bytes);
    return bytes;
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
