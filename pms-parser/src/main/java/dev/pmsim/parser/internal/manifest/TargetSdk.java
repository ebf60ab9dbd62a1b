package dev.pmsim.parser.internal.manifest;

/** The values of targetSdkVersion at which the meaning of a manifest changes. */
final class TargetSdk {
  static final int DONUT = 4;
  static final int FROYO = 8;
  static final int GINGERBREAD = 9;
  static final int ICE_CREAM_SANDWICH = 14;
  static final int JELLY_BEAN = 16;
  static final int JELLY_BEAN_MR1 = 17;
  static final int N = 24;
  static final int O = 26;
  static final int O_MR1 = 27;
  static final int P = 28;
  static final int Q = 29;
  static final int R = 30;
  static final int S = 31;
  static final int TIRAMISU = 33;

  /** Above every target: for what holds whatever the app targets. */
  static final int ANY = Integer.MAX_VALUE;

  private TargetSdk() {}
}
