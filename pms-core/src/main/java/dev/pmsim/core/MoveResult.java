package dev.pmsim.core;

/** How a move between internal storage and the SD card ended, with Android's numbers. */
public enum MoveResult {
  MOVE_SUCCEEDED(1),
  MOVE_FAILED_INSUFFICIENT_STORAGE(-1),
  MOVE_FAILED_DOESNT_EXIST(-2),
  MOVE_FAILED_SYSTEM_PACKAGE(-3),
  MOVE_FAILED_FORWARD_LOCKED(-4),
  MOVE_FAILED_INVALID_LOCATION(-5),
  MOVE_FAILED_INTERNAL_ERROR(-6);

  private final int number;

  MoveResult(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }
}
