package dev.pmsim.core;

/** Android's well-known uids, and how a uid is made of a user and an app id. */
public final class Uids {
  public static final int ROOT = 0;
  public static final int SYSTEM = 1000;
  public static final int SHELL = 2000;
  public static final int FIRST_APPLICATION = 10_000;

  private static final int PER_USER_RANGE = 100_000;

  private Uids() {}

  public static int uid(int userId, int appId) {
    return userId * PER_USER_RANGE + appId;
  }

  public static int appId(int uid) {
    return uid % PER_USER_RANGE;
  }

  public static int userId(int uid) {
    return uid / PER_USER_RANGE;
  }
}
