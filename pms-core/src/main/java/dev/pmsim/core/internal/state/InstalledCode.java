package dev.pmsim.core.internal.state;

import dev.pmsim.signing.SigningDetails;

/**
 * The part of a package's record that each scan renews.
 *
 * @param timeStamp the code's modification time, in milliseconds
 */
public record InstalledCode(
    CodeLocation location,
    long versionCode,
    long timeStamp,
    int flags,
    int privateFlags,
    SigningDetails signing) {

  /** Whether the code is where it was and has not been written since. */
  public boolean isSameFileAs(InstalledCode other) {
    return timeStamp == other.timeStamp && location.codePath().equals(other.location.codePath());
  }

  public boolean isSystem() {
    return (flags & AppFlags.SYSTEM) != 0;
  }

  public boolean isPrivileged() {
    return (privateFlags & AppFlags.PRIVATE_PRIVILEGED) != 0;
  }

  public boolean isForwardLocked() {
    return (privateFlags & AppFlags.PRIVATE_FORWARD_LOCK) != 0;
  }

  public boolean isExternal() {
    return (flags & AppFlags.EXTERNAL_STORAGE) != 0;
  }
}
