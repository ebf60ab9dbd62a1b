package dev.pmsim.parser.internal.res;

import java.io.IOException;

/** Binary XML or a resource table that Android would not load. */
public final class DamagedResourceException extends IOException {
  private static final long serialVersionUID = 1L;

  DamagedResourceException(String how) {
    super(how);
  }
}
