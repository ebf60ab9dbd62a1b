package dev.pmsim.cli.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended. */
record Output(int status, String out, String err) {
  /** Returns stdout, of a command that must have succeeded. */
  String ok() {
    assertThat(status).as("the status after %s%s", out, err).isZero();
    return out;
  }
}
