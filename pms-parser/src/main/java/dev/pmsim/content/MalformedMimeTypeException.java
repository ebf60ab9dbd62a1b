package dev.pmsim.content;

/** A filter was given a MIME type that is not {@code type/subtype}. The message is that type. */
public final class MalformedMimeTypeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  MalformedMimeTypeException(String type) {
    super(type);
  }
}
