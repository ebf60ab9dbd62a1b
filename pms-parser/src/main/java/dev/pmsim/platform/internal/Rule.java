package dev.pmsim.platform.internal;

import dev.pmsim.platform.ApiRange;

/**
 * The API-level table: every behaviour that depends on the level, with the levels that have it.
 * docs/api-levels.md is generated from it. T stands for an app's targetSdkVersion.
 */
public enum Rule {
  // Manifests
  USES_PERMISSION_SDK_23(from(23), "`<uses-permission-sdk-23>` requests a permission"),
  SPLITS(from(21), "A package may be a base APK and splits, installed through a session"),
  EXPLICIT_EXPORTED(from(31), "With T >= 31, a component with a filter must set `exported`"),
  STORED_RESOURCE_TABLE(from(30), "With T >= 30, resources.arsc must be stored and aligned"),

  // Signatures
  SIGNATURE_SCHEME_V2(from(24), "APK Signature Scheme v2 is verified"),
  SIGNATURE_SCHEME_V3(from(28), "APK Signature Scheme v3 and key rotation are verified"),
  SIGNATURE_SCHEME_V3_1(from(33), "An APK Signature Scheme v3.1 block is tried before v3"),
  STRICT_JAR_FILE(
      from(21), "JAR signatures are read by StrictJarFile, which has its own failure codes"),
  SYSTEM_APK_BLOCK_UNVERIFIED(
      from(28), "A system APK's v2 or v3 signature is read but not verified"),

  // Intents
  URI_USER_INFO_ENDS_AT_LAST_AT(
      from(28), "A URI's host follows the last `@` of its authority, not the first"),
  URI_BACKSLASH_ENDS_AUTHORITY(from(28), "A backslash ends a URI's authority, as a slash does"),
  URI_PORT_IS_TRAILING_DIGITS(
      from(29),
      "A URI's port is the digits after its last colon, so an IPv6 host keeps its colons"),

  // Stock image

  // installd

  // Boot
  APP_DIR_OBSERVER(until(19), "Scan directories are watched for APKs that come and go"),

  // Installs

  // Storage
  FORWARD_LOCK_IN_CONTAINER(between(16, 26), "A forward-locked app goes into an ASEC container"),

// Settings

// Permissions

// Users and queries

// Broadcasts

// Shell

// adb

// Installer screens
;

  private final ApiRange levels;
  private final String description;

  Rule(ApiRange levels, String description) {
    this.levels = levels;
    this.description = description;
  }

  public ApiRange levels() {
    return levels;
  }

  public String description() {
    return description;
  }

  private static ApiRange from(int first) {
    return new ApiRange(first, ApiRange.ALL.last());
  }

  private static ApiRange until(int last) {
    return new ApiRange(ApiRange.ALL.first(), last);
  }

  private static ApiRange between(int first, int last) {
    return new ApiRange(first, last);
  }
}
