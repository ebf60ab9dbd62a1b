package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ABORTED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_ALREADY_EXISTS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_BAD_DEX_METADATA;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_BAD_SIGNATURE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_CONFLICTING_PROVIDER;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_CONTAINER_ERROR;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_CPU_ABI_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DEPRECATED_SDK_VERSION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DEXOPT;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PACKAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PERMISSION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INSUFFICIENT_STORAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_INSTALL_LOCATION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MEDIA_UNAVAILABLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_FEATURE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_SHARED_LIBRARY;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_SPLIT;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_NEWER_SDK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_NO_MATCHING_ABIS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_NO_SHARED_USER;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_OLDER_SDK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PACKAGE_CHANGED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_PERMISSION_MODEL_DOWNGRADE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_REPLACE_COULDNT_DELETE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_SHARED_USER_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_TEST_ONLY;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UID_CHANGED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_UPDATE_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_USER_RESTRICTED;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERIFICATION_FAILURE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERIFICATION_TIMEOUT;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_VERSION_DOWNGRADE;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_MANIFEST;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_CERTIFICATE_ENCODING;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_EMPTY;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_MANIFEST_MALFORMED;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NOT_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;

import dev.pmsim.platform.InstallCode;

/** The coarse result that a session reports, with the numbers of Android's PackageInstaller. */
enum SessionStatus {
  SUCCESS(0),
  FAILURE(1),
  FAILURE_ABORTED(3),
  FAILURE_INVALID(4),
  FAILURE_CONFLICT(5),
  FAILURE_STORAGE(6),
  FAILURE_INCOMPATIBLE(7);

  private final int number;

  SessionStatus(int number) {
    this.number = number;
  }

  int number() {
    return number;
  }

  static SessionStatus of(InstallCode code) {
    return switch (code) {
      case INSTALL_SUCCEEDED -> SUCCESS;
      case INSTALL_FAILED_VERIFICATION_TIMEOUT,
          INSTALL_FAILED_VERIFICATION_FAILURE,
          INSTALL_FAILED_ABORTED ->
          FAILURE_ABORTED;
      case INSTALL_FAILED_ALREADY_EXISTS,
          INSTALL_FAILED_DUPLICATE_PACKAGE,
          INSTALL_FAILED_NO_SHARED_USER,
          INSTALL_FAILED_UPDATE_INCOMPATIBLE,
          INSTALL_FAILED_SHARED_USER_INCOMPATIBLE,
          INSTALL_FAILED_REPLACE_COULDNT_DELETE,
          INSTALL_FAILED_CONFLICTING_PROVIDER,
          INSTALL_FAILED_DUPLICATE_PERMISSION ->
          FAILURE_CONFLICT;
      case INSTALL_FAILED_INSUFFICIENT_STORAGE,
          INSTALL_FAILED_CONTAINER_ERROR,
          INSTALL_FAILED_INVALID_INSTALL_LOCATION,
          INSTALL_FAILED_MEDIA_UNAVAILABLE ->
          FAILURE_STORAGE;
      case INSTALL_FAILED_MISSING_SHARED_LIBRARY,
          INSTALL_FAILED_OLDER_SDK,
          INSTALL_FAILED_NEWER_SDK,
          INSTALL_FAILED_CPU_ABI_INCOMPATIBLE,
          INSTALL_FAILED_MISSING_FEATURE,
          INSTALL_FAILED_USER_RESTRICTED,
          INSTALL_FAILED_NO_MATCHING_ABIS,
          INSTALL_FAILED_MISSING_SPLIT,
          INSTALL_FAILED_DEPRECATED_SDK_VERSION ->
          FAILURE_INCOMPATIBLE;
      case INSTALL_FAILED_INVALID_APK,
          INSTALL_FAILED_INVALID_URI,
          INSTALL_FAILED_DEXOPT,
          INSTALL_FAILED_TEST_ONLY,
          INSTALL_FAILED_PACKAGE_CHANGED,
          INSTALL_FAILED_UID_CHANGED,
          INSTALL_FAILED_VERSION_DOWNGRADE,
          INSTALL_FAILED_PERMISSION_MODEL_DOWNGRADE,
          INSTALL_FAILED_BAD_DEX_METADATA,
          INSTALL_FAILED_BAD_SIGNATURE,
          INSTALL_PARSE_FAILED_NOT_APK,
          INSTALL_PARSE_FAILED_BAD_MANIFEST,
          INSTALL_PARSE_FAILED_UNEXPECTED_EXCEPTION,
          INSTALL_PARSE_FAILED_NO_CERTIFICATES,
          INSTALL_PARSE_FAILED_INCONSISTENT_CERTIFICATES,
          INSTALL_PARSE_FAILED_CERTIFICATE_ENCODING,
          INSTALL_PARSE_FAILED_BAD_PACKAGE_NAME,
          INSTALL_PARSE_FAILED_BAD_SHARED_USER_ID,
          INSTALL_PARSE_FAILED_MANIFEST_MALFORMED,
          INSTALL_PARSE_FAILED_MANIFEST_EMPTY ->
          FAILURE_INVALID;
      default -> FAILURE;
    };
  }
}
