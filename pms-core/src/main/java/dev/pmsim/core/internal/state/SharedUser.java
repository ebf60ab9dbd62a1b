package dev.pmsim.core.internal.state;

import dev.pmsim.core.Uids;
import dev.pmsim.signing.SigningDetails;

/** A uid that several packages of one signer run as. */
public record SharedUser(String name, int appId, SigningDetails signing) {
  /** Whether it is one of the platform's own, such as {@code android.uid.system}. */
  public boolean isBuiltIn() {
    return appId < Uids.FIRST_APPLICATION;
  }
}
