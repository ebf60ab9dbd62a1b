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
  PRIV_APP(
      from(19), "/system/priv-app is scanned, and only privileged apps get privileged permissions"),
  CLUSTER_LAYOUT(
      from(21), "Code lives in a directory of APKs; /vendor/overlay and /oem/app are scanned"),
  APP_PRIVATE_DIR(until(28), "/data/app-private is scanned"),
  APP_EPHEMERAL_DIR(between(24, 25), "/data/app-ephemeral is scanned"),
  PARTITION_PRIV_APP(
      from(28), "/odm and /product are scanned, and partitions have priv-app directories"),
  PRODUCT_SERVICES_PARTITION(between(29, 29), "/product_services is scanned"),
  SYSTEM_EXT_PARTITION(
      from(30), "/system_ext is scanned, and every partition but /system has overlays"),
  OBSERVER_IGNORES_INSTALLED_NAMES(
      until(19), "The directory observer ignores names that end in a dash and a number"),
  EQUAL_UPDATE_BEATS_IMAGE(
      from(22), "An update in /data beats a system image copy of the same version"),
  MISSING_UPDATE_FALLS_BACK(
      from(21), "A system app whose update is missing or broken falls back to the image copy"),
  NEW_SYSTEM_APP_RECONCILED(
      from(16), "A new system app with a user app's name is reconciled by signer and version"),
  VANISHED_SYSTEM_APP_DEMOTED(
      from(16), "An update whose system app has left the image becomes an ordinary app"),
  VANISHED_SYSTEM_APP_LOSES_DATA(
      from(11), "The data of a system app that has left the image is really deleted"),
  ANY_BAD_APK_DELETED(
      from(28), "Boot deletes an APK in /data for any failure, not just INVALID_APK"),
  UNKNOWN_APK_REFUSED(from(28), "Boot refuses an APK in /data that has no record in packages.xml"),
  MOVED_APK_REFUSED(from(23), "Boot refuses an APK in /data at another path than the recorded one"),
  ORPHANED_DATA_DELETED(from(26), "Boot deletes a data directory that belongs to no package"),
  WRONG_OWNER_WIPED_AT_BOOT(
      between(16, 23),
      "Boot wipes any app's data directory of another uid; an install fails with UID_CHANGED"),
  WRONG_OWNER_FLAGGED(
      until(15), "A user app whose data directory has another uid is loaded with uidError"),
  WRONG_OWNER_ALWAYS_WIPED(
      from(31), "Any app's data directory of another uid is wiped and made again"),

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
