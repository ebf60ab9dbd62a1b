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
  LIGHT_PARSE_FIRST(
      from(21), "A light parse comes before the full one, and its failures have PARSE codes"),
  LIGHT_PARSE_CHECKS_SDK(
      from(31), "The light parse already refuses a minSdkVersion that is too high"),
  MISSING_MANIFEST_IS_EXCEPTION(
      from(24), "A zip without a manifest is UNEXPECTED_EXCEPTION, not NOT_APK"),
  DUPLICATE_ENTRIES_REFUSED(from(21), "A zip with two entries of one name is NOT_APK"),
  DAMAGED_TABLE_REFUSED(from(28), "An APK with a damaged resources.arsc is NOT_APK"),
  NOT_APK_HAS_CAUSE(from(30), "NOT_APK's message ends with `Failed to load asset path`"),
  REWRITTEN_PARSER(
      from(30),
      "The parser has Android 11's wording, and reads elements nested in a childless one as its siblings"),
  STRICT_MANIFEST_FOR_TARGET_30(
      from(30),
      "With T >= 30, a manifest needs `<application>` or `<instrumentation>`, and no empty action or category"),
  PACKAGE_NAME_IS_FILE_NAME(from(23), "A package name must be a valid file name"),
  SHORT_PACKAGE_NAMES(from(31), "A package or shared user name has at most 223 characters"),
  CLASS_NAME_STARTS_LOWER_CASE(
      until(24), "A class name with a package must start with a lower-case letter"),
  USES_PERMISSION_MAX_SDK(from(19), "`maxSdkVersion` limits a `<uses-permission>`"),
  PERMISSION_SDK_BOUNDS(
      from(34),
      "`minSdkVersion` limits a `<uses-permission>`, and `maxSdkVersion` a `<permission>`"),
  USES_PERMISSION_CHILDREN(
      from(31),
      "`<uses-permission>` takes `<required-feature>` children, and repeats must have the same flags"),
  CONFLICTING_PERMISSIONS_REFUSED(
      from(33), "A permission declared twice must have the same level and group"),
  PROTECTION_FLAGS(
      from(16),
      "A protection level has flags, which need a signature base; signatureOrSystem is one"),
  INTERNAL_PROTECTION(
      from(31), "Protection flags may also have the `internal` base, and `appop` any base"),
  SPLIT_PERMISSIONS(
      from(16), "Storage and contacts permissions imply those that were split from them"),
  LOCATION_SPLIT_PERMISSIONS(
      from(29),
      "Fine location implies coarse; with T < 29, background and media location are implied"),
  BLUETOOTH_SPLIT_PERMISSIONS(
      from(31), "With T < 31, a Bluetooth permission implies scan, connect and advertise"),
  MEDIA_SPLIT_PERMISSIONS(
      from(33), "With T < 33, notifications, media and background sensor permissions are implied"),
  SELECTED_MEDIA_SPLIT_PERMISSION(
      from(34), "A visual media permission implies READ_MEDIA_VISUAL_USER_SELECTED"),
  PROVIDERS_PRIVATE_BY_DEFAULT(
      from(17), "With T >= 17, a provider is not exported unless it says so"),
  PROVIDER_FILTERS(from(19), "A provider may have intent filters"),
  EMPTY_AUTHORITY_REFUSED(from(22), "A provider's `authorities` must not be empty"),
  FILTER_ORDER(from(28), "A filter's `order` sorts the components of a package"),
  URI_FILTER_GROUPS(from(35), "A filter may have `<uri-relative-filter-group>`"),
  ADVANCED_PATH_PATTERN(from(26), "`pathAdvancedPattern` is read"),
  OVERLAY_ELEMENT(from(21), "`<overlay>` and `<feature-group>` are read"),
  STATIC_LIBRARIES(from(26), "`<static-library>` and `<uses-static-library>` are read"),
  SDK_LIBRARIES(from(33), "`<sdk-library>` and `<uses-sdk-library>` are read"),
  PROPERTY_ELEMENT(from(31), "`<property>` is read"),
  TEST_RUNNER_BRINGS_MOCK(from(28), "Using android.test.runner also uses android.test.mock"),
  HTTP_LEGACY_LIBRARY_IMPLIED(
      from(29),
      "With T < 28, org.apache.http.legacy is used; only old system apps use the HIDL libraries"),
  TEST_BASE_LIBRARY_IMPLIED(
      from(30), "With T < 30, or with android.test.runner, android.test.base is used"),
  COMPONENT_COUNT_LIMIT(between(33, 34), "A package has at most 30000 components"),
  PERMISSION_NAME_LIMIT(
      between(34, 34), "A requested permission's name has at most 512 characters"),
  MAPS_LIBRARY_DROPPED(from(30), "A use of com.google.android.maps is dropped"),
  IPSEC_LIBRARY_DROPPED(from(31), "A use of android.net.ipsec.ike is dropped"),
  SINGLE_USER_NEVER_EXPORTED(
      from(28), "A user app's `singleUser` component is not exported even by having a filter"),
  ATTRIBUTION_ELEMENT(from(30), "`<attribution>`, `<processes>` and `<extension-sdk>` are read"),
  INSTALL_CONSTRAINTS(
      from(34), "A package with `<install-constraints>` is skipped unless the image allows it"),
  BROKEN_ZIP_IS_EXCEPTION(
      between(24, 27),
      "A file that cannot be opened as a zip is UNEXPECTED_EXCEPTION, not NOT_APK"),

  // Signatures
  SIGNATURE_SCHEME_V2(from(24), "APK Signature Scheme v2 is verified"),
  SIGNATURE_SCHEME_V3(from(28), "APK Signature Scheme v3 and key rotation are verified"),
  SIGNATURE_SCHEME_V3_1(from(33), "An APK Signature Scheme v3.1 block is tried before v3"),
  STRICT_JAR_FILE(
      from(21), "JAR signatures are read by StrictJarFile, which has its own failure codes"),
  SYSTEM_APK_BLOCK_UNVERIFIED(
      from(28), "A system APK's v2 or v3 signature is read but not verified"),
  SIGNED_ENTRIES_MUST_EXIST(from(23), "A JAR signature that lists a missing entry is refused"),

  // Intents
  URI_USER_INFO_ENDS_AT_LAST_AT(
      from(28), "A URI's host follows the last `@` of its authority, not the first"),
  URI_BACKSLASH_ENDS_AUTHORITY(from(28), "A backslash ends a URI's authority, as a slash does"),
  URI_PORT_IS_TRAILING_DIGITS(
      from(29),
      "A URI's port is the digits after its last colon, so an IPv6 host keeps its colons"),
  URI_TEXT_MASKS_CONTACTS(
      from(14), "A printed intent masks each character of a tel, sip, sms, smsto or mailto URI"),
  URI_TEXT_HIDES_WEB_PATH(
      from(23), "A printed intent shows only the host and port of an http, https or ftp URI"),
  URI_TEXT_MASKS_NFC(from(28), "A printed intent masks an nfc URI"),
  URI_TEXT_HIDES_RTSP_PATH(
      from(29), "A printed intent shows only the host and port of an rtsp URI"),
  URI_TEXT_HIDES_EVERY_PATH(
      from(33), "A printed intent shows only the scheme, host and port of any URI"),
  FILTER_DUMP_ALWAYS_AUTO_VERIFY(
      between(23, 25), "A dumped filter has an `AutoVerify=` line even when it is false"),
  FILTER_DUMP_ORDER(from(28), "A dumped filter shows `mOrder`"),
  FILTER_DUMP_STATIC_TYPES(from(30), "A dumped filter calls its MIME types `StaticType`"),
  FILTER_DUMP_ACTIONS_BY_HASH(
      from(34), "A dumped filter lists its actions by hash code, not as declared"),
  INTENT_ARGS_TRAILING_TARGET(
      from(14),
      "A shell intent may end in a package or component, and has typed extras and the stopped-package flags"),
  INTENT_ARGS_STRING_ARRAYS(
      from(21), "A shell intent takes `--esa` and the persistable and prefix grant flags"),
  INTENT_ARGS_PACKAGE_OPTION(
      from(23), "A shell intent takes `-p`, list extras, and strict booleans"),
  INTENT_ARGS_RECEIVER_FOREGROUND(from(24), "A shell intent takes `--receiver-foreground`"),
  INTENT_ARGS_RECEIVER_BACKGROUND(
      from(26), "A shell intent takes `--receiver-include-background` and `--receiver-no-abort`"),
  INTENT_ARGS_MATCH_EXTERNAL(from(28), "A shell intent takes `--activity-match-external`"),
  INTENT_ARGS_DOUBLES(from(33), "A shell intent takes `--ed`, `--eda` and `--edal`"),
  URI_BAD_ESCAPE_TAKES_THREE(
      until(23), "A malformed percent escape and the two characters after it decode to one U+FFFD"),
  QUERIES_NO_HOST_SEES_WILD_HOSTS(
      between(30, 32),
      "A `<queries>` intent without a host sees filters for any host that starts with `*`, not only `*` itself"),

  // Stock image
  ABI_LIST(from(21), "A device may be 64-bit and have more than two ABIs"),
  SYSCONFIG_DIRS(
      from(21), "etc/sysconfig is read beside etc/permissions, and /oem may add features"),
  UNAVAILABLE_FEATURES(from(22), "`<unavailable-feature>` takes a feature away"),
  ODM_CONFIG(from(24), "/odm/etc may add features and libraries"),
  VENDOR_CONFIG(from(26), "/vendor/etc may add features and libraries"),
  LIBRARY_MUST_BE_USABLE(
      from(33), "A `<library>` is ignored if its file is missing or it is for other levels"),

  // installd
  INSTALLD_USER_COMMANDS(from(16), "installd keeps app data for several users, and has `fixuid`"),
  INSTALLD_ART_COMMANDS(
      from(21), "installd has Android 6's commands; compiled code is kept per instruction set"),
  INSTALLD_APP_DATA_COMMANDS(
      from(24),
      "installd has `create_app_data`; an app has a second data directory in /data/user_de"),
  INSTALLD_CACHE_GID(
      from(26), "`cache` and `code_cache` are setgid and belong to the app's cache group"),
  INSTALLD_VDEX(from(26), "dexopt writes a .vdex beside its output"),
  INSTALLD_BINDER_ARGUMENTS(
      from(26), "installd takes package names over 128 characters, and paths with white space"),
  INSTALLD_NESTED_CODE_DIRS(
      from(30), "installd accepts a code directory inside /data/app/~~random"),

  // Boot
  APP_DIR_OBSERVER(until(20), "Scan directories are watched for APKs that come and go"),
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
      until(20), "The directory observer ignores names that end in a dash and a number"),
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
  UNKNOWN_APK_REFUSED(from(27), "Boot refuses an APK in /data that has no record in packages.xml"),
  MOVED_APK_REFUSED(from(23), "Boot refuses an APK in /data at another path than the recorded one"),
  ORPHANED_DATA_DELETED(from(24), "Boot deletes a data directory that belongs to no package"),
  WRONG_OWNER_WIPED_AT_BOOT(
      between(16, 23),
      "Boot wipes any app's data directory of another uid; an install fails with UID_CHANGED"),
  WRONG_OWNER_FLAGGED(
      until(15), "A user app whose data directory has another uid is loaded with uidError"),
  WRONG_OWNER_ALWAYS_WIPED(
      from(31), "Any app's data directory of another uid is wiped and made again"),
  ODM_APPS_FLAGGED(from(29), "An app in /odm is flagged as the ODM's, as well as the vendor's"),
  IMAGE_MAY_CHANGE_SHARED_USER(
      from(34),
      "An image copy with another shared user beats the update in /data, whatever its version"),
  UPDATE_COMMANDS(until(23), "Boot moves files between apps as /system/etc/updatecmds directs"),
  SYSTEM_APPS_NEED_V2(
      from(33), "With T >= 30, a system app too needs signature scheme v2 or later"),

  // Installs
  SESSION_INSTALLS(
      from(24), "Every install is staged and validated as a session: certificates come first"),
  REPLACE_BY_DEFAULT(from(28), "`adb install` replaces an installed package without `-r`"),
  DOWNGRADE_CHECK(from(17), "A lower versionCode is refused with VERSION_DOWNGRADE"),
  DOWNGRADE_BY_REVISION(from(22), "An equal versionCode with a lower revisionCode is a downgrade"),
  DOWNGRADE_NEEDS_DEBUGGABLE(
      from(24), "`-d` works only for a debuggable app or build, and the check needs no `-r`"),
  DOWNGRADE_EXPLAINED(from(33), "VERSION_DOWNGRADE carries a message"),
  DOWNGRADE_BY_SYSTEM(from(29), "`-d` always works for a root or system caller"),
  DOWNGRADE_FLOOR_IS_FACTORY(
      from(34), "A system app cannot go below its preloaded version on a user build"),
  PACKAGE_VERIFICATION(from(14), "A verifier is asked before an install"),
  SHORT_VERIFICATION_TIMEOUT(
      from(17), "A silent verifier is given 10 s and taken to allow, not 60 s and a failure"),
  SIGNER_CHECKED_FIRST(
      from(22), "An update by another signer is UPDATE_INCOMPATIBLE, and beats ALREADY_EXISTS"),
  PERSISTENT_NOT_UPDATEABLE(from(28), "An installed persistent app cannot be updated"),
  PREVIEW_TARGET_STICKS(
      between(24, 28), "An app that targets a preview can be replaced only by another that does"),
  DUPLICATE_PERMISSION_REFUSED(
      from(21), "Declaring another signer's permission is DUPLICATE_PERMISSION"),
  PERMISSION_GROUPS_CHECKED(
      from(31), "With T >= 31, permission groups must exist and belong to the same signer"),
  SHARED_USER_CHANGE_REFUSED(
      from(24), "An update that changes sharedUserId is refused before the scan"),
  SHARED_USER_CHANGE_IS_UID_CHANGED(
      from(33), "That refusal is UID_CHANGED, not SHARED_USER_INCOMPATIBLE"),
  CODE_MUST_BE_PRESENT(from(24), "An APK with hasCode and no classes.dex is INVALID_APK"),
  DEXOPT_NEEDS_DEX(until(22), "An APK with hasCode and no classes.dex fails in dexopt"),
  DEXOPT_CAN_FAIL_INSTALL(until(22), "A dexopt failure fails the install"),
  DEXOPT_SKIPS_DEBUGGABLE(from(28), "A debuggable app is not dexopted at install"),
  LIBRARY_NAME_IS_TAKEN(until(25), "A package named as a shared library is DUPLICATE_PACKAGE"),
  SYSTEM_APPS_PROVIDE_LIBRARIES(from(18), "A system app's `<library>` becomes a shared library"),
  NATIVE_LIBRARY_REQUIRED(from(31), "With T >= 31, a required `<uses-native-library>` must exist"),
  REQUIRED_SPLIT_CHECKED(from(29), "A base that requires splits is MISSING_SPLIT without them"),
  ABI_MUST_MATCH(from(21), "Native libraries for no ABI of the device are NO_MATCHING_ABIS"),
  MULTI_ARCH_NEEDS_ALL_ABIS(
      from(35), "With T >= 35, a multiArch app needs libraries for every ABI of the device"),
  V2_SIGNATURE_FOR_TARGET_30(from(30), "With T >= 30, an APK needs signature scheme v2 or later"),
  MINIMUM_TARGET_SDK(from(34), "T < 23 is DEPRECATED_SDK_VERSION"),
  MINIMUM_TARGET_SDK_24(from(35), "T < 24 is DEPRECATED_SDK_VERSION"),
  RECONCILE_STEP(
      from(29),
      "Shared users and libraries are checked after the scan, and failures lose the old prefix"),
  MODERN_FAILURE_MESSAGES(
      from(33),
      "Failures of signers, verifiers, native libraries and enabled settings have Android 13's wording"),
  INSTALL_RESETS_ENABLED_STATE(from(18), "An update of a system app resets the enabled state"),
  INSTALL_FOR_ALL_ENABLES(
      from(34), "An install for all users resets the enabled state of every app"),
  KEPT_RECORD_DELETABLE(from(17), "A record left by `uninstall -k` can be deleted after a reboot"),
  LIBRARIES_UNCHECKED_AT_BOOT(
      from(26), "A missing shared library refuses an install, but no longer a package at boot"),
  MISSING_FILE_IS_INVALID_URI(
      from(14), "Installing a file that is not there is INVALID_URI, not INVALID_APK"),
  UPGRADE_KEY_SETS(
      from(21), "An installed app's `<upgrade-key-set>` decides who may sign its update"),
  USER_UNINSTALL_KEEPS_DATA(from(30), "`uninstall -k --user` keeps that user's data"),
  EXTRACT_NATIVE_LIBS(
      from(23),
      "With `extractNativeLibs=false`, libraries stay in the APK and must be stored and page-aligned"),
  USER_INSTALL_ENABLES(from(23), "An install for one user resets that user's enabled state"),
  DOWNGRADE_BY_SHELL(between(29, 33), "`-d` always works for the shell user too"),
  TEST_ONLY_EXPLAINED(from(34), "TEST_ONLY's message asks whether `-t` was forgotten"),
  PROVIDERS_CHECKED_FIRST(
      from(26), "A provider conflict beats a missing library and a shared user's signer"),
  BOOT_REPEATS_DEXOPT(until(23), "Boot compiles any package whose compiled code is missing"),
  SIGNER_MESSAGE_HAS_ARTICLE(
      until(27), "UPDATE_INCOMPATIBLE speaks of \"the\" previously installed version"),
  EMPTY_SESSION_NAMED(from(30), "The failure of an empty session names the session and its stage"),
  UPDATE_SKIPS_REMOVED_USERS(
      between(26, 32), "An update for all users leaves out those who had uninstalled the app"),
  UPDATE_RESTORES_SYSTEM_APP(
      from(33), "An update for all users also goes to those who had uninstalled a system app"),
  FACTORY_COPY_KEEPS_ENABLED_STATE(
      from(31), "The enabled state outlasts the removal of a system app's update and its data"),
  VERIFIER_CAN_BE_OFF(until(29), "The setting `package_verifier_enable` can turn verification off"),
  OVERLAY_NEEDS_PLATFORM_KEY(
      from(28), "An overlay outside the system image must be signed with the platform's key"),
  MODERN_OVERLAY_EXEMPT(from(29), "With T >= 29, an overlay needs no platform key"),
  STATIC_OVERLAY_NEEDS_IMAGE(between(28, 29), "A static overlay cannot be installed"),
  INHERITED_BASE_CHECKED_FIRST(
      from(29), "A session that adds to a missing package fails before its APKs are read"),

  // Storage
  FORWARD_LOCK_IN_CONTAINER(between(16, 25), "A forward-locked app goes into an ASEC container"),
  FORWARD_LOCK(until(25), "An app can be forward-locked or put in a container on the SD card"),
  APP_LIB_DIR(between(17, 20), "Native libraries are unpacked to /data/app-lib"),
  OAT_BESIDE_CODE(from(23), "Compiled code goes to oat/ in the code directory"),
  RANDOM_CODE_PATH(from(26), "A code directory has a random suffix, not a number"),
  RANDOM_CODE_PARENT(from(30), "A code directory lies in a random `~~` directory"),
  FREE_CACHE_BEFORE_FAILING(
      from(17), "Caches are freed before an install fails with INSUFFICIENT_STORAGE"),
  GROUP_WRITABLE_STAGE(from(29), "A staging directory, and so a code directory, is 0775, not 0755"),
  CODE_PARENT_UNLISTABLE(from(34), "The `~~` directory is 0771, not 0775"),
  MOVE_BY_VOLUME(
      from(23), "Moving an app to where it already is gives INTERNAL_ERROR, not INVALID_LOCATION"),
  DEFAULT_LOCATION_APPLIES(
      until(20), "The device's default install location places an app whose manifest does not say"),
  MISSING_CARD_NAMED(
      until(22), "An install on a missing SD card is MEDIA_UNAVAILABLE, not INSUFFICIENT_STORAGE"),

  // Settings
  SMALL_UID_RANGE(until(15), "There are 1000 app uids, not 10000"),
  FREED_UID_RESTS(from(19), "A freed uid is not given out again until the next boot"),
  UID_HOLES_ABOVE_FREED(from(33), "After a uid is freed, holes above it are still filled"),
  RESTRICTIONS_FILE(
      from(16),
      "Enabled state and preferred activities live in package-restrictions.xml; settings are 0660"),
  VERSION_ELEMENT(
      from(23), "packages.xml has `<version>`, publicFlags and privateFlags, and key sets"),
  PACKAGES_LIST_HAS_GIDS(
      from(19),
      "packages.list has every package, with its gids, and belongs to group package_info"),
  PACKAGES_LIST_HAS_VERSION(
      from(29), "packages.list also has the profileable flag and the version code"),
  PACKAGES_LIST_HAS_INSTALLER(from(31), "packages.list also has the installer"),
  RUNTIME_PERMISSIONS_IN_APEX(
      from(30), "runtime-permissions.xml lives in the permission APEX's data"),
  GRANTS_IN_PERMISSION_FILE(
      from(31), "Install permissions are kept with the runtime ones, not in packages.xml"),
  FIRST_INSTALL_TIME_PER_USER(
      from(33), "The first install time is kept per user, and a record has `packageSource`"),
  RESERVE_COPY(from(34), "Each settings file has a .reservecopy that is read when it is damaged"),
  SEINFO_HAS_TARGET(from(26), "A package's seinfo label names its target"),
  DATA_DIR_BY_USER(from(23), "User 0's data directories are reported under /data/user/0"),
  SEINFO_MARKS_PRIVILEGED(from(24), "A privileged app's seinfo label has `:privapp`"),
  NFC_UID_1027(from(15), "`android.uid.nfc` is uid 1027, not 1025"),
  BLUETOOTH_SHARED_USER(from(17), "`android.uid.bluetooth` is uid 1002"),
  SHELL_SHARED_USER(from(18), "`android.uid.shell` is uid 2000"),
  SE_SHARED_USER(from(28), "`android.uid.se` is uid 1068"),
  NETWORK_STACK_SHARED_USER(from(29), "`android.uid.networkstack` is uid 1073"),
  UWB_SHARED_USER(from(31), "`android.uid.uwb` is uid 1083"),
  PACKAGES_LIST_HAS_FIRST_APP(from(17), "packages.list no longer leaves out uid 10000"),
  PACKAGES_LIST_HAS_SEINFO(from(18), "packages.list has each package's seinfo label"),
  PACKAGES_LIST_READ_ONLY(from(22), "The group of packages.list cannot write to it"),
  LOADING_PROGRESS_RECORDED(
      from(31), "A record in packages.xml has `loadingProgress` and `domainSetId`"),
  INSTALLER_UID_RECORDED(
      from(34), "packages.xml has `installerUid`, `loadingCompletedTime` and `buildFingerprint`"),

  // Permissions
  RUNTIME_PERMISSIONS(
      from(23),
      "With T >= 23, dangerous permissions start denied, and T cannot fall back below 23"),
  LEGACY_GRANTS_ARE_RUNTIME(
      from(29), "With T < 23, dangerous permissions are held as runtime permissions"),
  PRIVAPP_ALLOWLIST(
      from(26),
      "A privileged platform permission needs a privapp-permissions entry when that is enforced"),
  GRANT_CHECKS_TYPE_FIRST(
      from(31), "A grant tests the permission's type before whether it was requested"),
  GRANT_IGNORES_UNKNOWN_PACKAGE(
      from(30), "Granting to an unknown package does nothing and says nothing"),
  PERMISSION_NEEDS_KNOWN_GROUP(until(22), "A permission in an unknown group is not defined"),
  GRANT_ERROR_NAMES_PACKAGE(
      from(29), "The error for an unchangeable permission names the package that requested it"),

  // Users and queries
  MULTI_USER(from(17), "There can be several users, each with its own state and data"),
  USER_RESTRICTIONS(from(18), "A user can be barred from installing or uninstalling"),
  STOPPED_STATE(from(12), "A new app is stopped, and broadcasts skip stopped apps"),
  HIDDEN_STATE(from(21), "A package can be hidden from a user"),
  SUSPENDED_STATE(from(24), "A package can be suspended"),
  SHELL_CANNOT_DISABLE(
      from(24),
      "The shell user can only move a whole package among default, enabled and disabled-user"),
  COMPONENT_MUST_EXIST(
      from(16), "With T >= 16, enabling a component that does not exist is an error"),
  PRIORITY_NEEDS_PRIVILEGE(from(24), "Only a privileged app's activities keep a positive priority"),
  SYSTEM_RESULTS_FIRST(from(14), "Equal query results are ordered system apps first"),
  RESULTS_SORTED_BY_PACKAGE(from(24), "Equal query results are then ordered by package name"),
  PACKAGE_VISIBILITY(from(30), "With T >= 30, an app sees only the packages it queries or knows"),
  WEB_LINKS_NEED_APPROVAL(
      from(31), "A web link that no app is approved for goes to the browsers alone"),
  VISIBLE_BY_PERMISSION(
      from(34), "An app also sees the packages that define a permission it requests"),
  SHELL_CHANGES_TEST_APPS(
      from(26), "The shell user may put a testOnly app or its components in any enabled state"),
  RENAMED_PACKAGE_ALIAS(
      from(25),
      "A package that `<original-package>` renamed also answers to the name in its manifest"),
  PREFERENCE_SURVIVES_REMOVAL(
      from(27), "A preferred activity stays preferred when a competitor is removed"),
  SHELL_SUSPENDS(from(28), "The shell user may suspend a package without a permission"),
  INSTALLER_FORGOTTEN(
      from(24), "Uninstalling an installer takes its name off the apps that it installed"),
  INSTALLER_MUST_EXIST(
      from(30), "An app's installer is reported only if that package is on the device"),

  // Broadcasts
  FULLY_REMOVED_BROADCAST(
      from(14), "PACKAGE_FULLY_REMOVED, and MY_PACKAGE_REPLACED after an update, are sent"),
  TRUTHFUL_DATA_REMOVED(
      from(24), "DATA_REMOVED is false after `uninstall -k`, and DONT_KILL_APP is an extra"),
  INSTALLER_GETS_COPIES(from(26), "The installer gets its own copies of package broadcasts"),
  REMOVED_INTERNAL_BROADCAST(
      from(31), "PACKAGE_REMOVED_INTERNAL follows PACKAGE_REMOVED, and USER_INITIATED is an extra"),
  BACKGROUND_RECEIVER_LIMITS(
      from(26), "With T >= 26, manifest receivers miss implicit broadcasts that are not exempt"),
  REMOVED_FOR_ALL_USERS_EXTRA(from(17), "REMOVED_FOR_ALL_USERS is an extra of a removal"),
  DATA_LOADER_EXTRA(from(30), "DATA_LOADER_TYPE is an extra of PACKAGE_ADDED"),
  INSTALLER_HEARS_FIRST(
      from(34),
      "The installer's PACKAGE_REMOVED comes first, and SYSTEM_UPDATE_UNINSTALL is an extra"),
  VERIFIER_GETS_COPIES(from(28), "The verifier gets its own copies of an update's broadcasts"),
  COMPONENT_CHANGE_REGISTERED_ONLY(
      from(24), "PACKAGE_CHANGED for a component skips manifest receivers"),
  CONTAINER_UPDATE_ANNOUNCED(
      from(20),
      "EXTERNAL_APPLICATIONS_UNAVAILABLE and _AVAILABLE surround the update of an app in a container"),
  USER_REMOVAL_HIDES_DATA_LOSS(
      between(24, 30),
      "An uninstall for one user has DATA_REMOVED false, and no PACKAGE_FULLY_REMOVED"),
  SHELL_SENDS_PROTECTED(until(23), "The shell user may send a protected broadcast"),
  ONLY_PRIVILEGED_PROTECT(
      between(28, 29),
      "Only a privileged app, not any system app, can declare a protected broadcast"),

  // Shell
  MKSH(from(14), "The shell is mksh, whose errors start with `/system/bin/sh:`"),
  SHELL_SAYS_INACCESSIBLE(from(29), "A missing command is `inaccessible or not found`"),
  TOYBOX_FILE_TOOLS(
      from(23),
      "`rm`, `mkdir`, `cat` and `getprop` are toybox's, and `logcat` prints `threadtime`"),
  TOYBOX_LISTINGS(from(24), "`ls` and `df` are toybox's"),
  SETTINGS_COMMAND(from(17), "There is a `settings` command"),
  SM_COMMAND(from(23), "`sm`, not `vdc`, mounts and unmounts the SD card"),
  CMD_COMMAND(
      from(24),
      "`cmd package` exists, with the intent queries and `suspend`; `pm list` and `pm uninstall` go through it"),
  PM_IS_CMD(
      from(28), "`pm` is `cmd package`: failures go to stdout and exceptions print a stack trace"),
  PM_DISABLE_USER(
      from(14),
      "pm has `disable-user` and `list packages -s -3`, and spells `set-install-location` with dashes"),
  PM_GRANT(
      from(16),
      "pm has `grant`, `revoke`, `trim-caches` and `list packages -i`, and no longer follows every error with its usage"),
  PM_DISABLE_UNTIL_USED(from(18), "pm has `disable-until-used`"),
  PM_DUMP(from(19), "pm has `dump`"),
  PM_BLOCK(between(19, 20), "pm has `block` and `unblock` in place of `hide` and `unhide`"),
  PM_NAMES_FAILURES(
      from(21),
      "pm prints an uncaught exception, and why an uninstall failed; it lists a user as running"),
  PM_EXIT_STATUS(
      from(22),
      "pm has an exit status, and prints the result of `clear`, `enable` and `hide` on stdout"),
  PM_MOVE_PACKAGE(from(23), "pm has `move-package`, `reset-permissions` and `--force-uuid`"),
  PM_APP_LINK(between(23, 30), "pm has `set-app-link` and `get-app-link`"),
  PM_MEASURES_APK(
      from(26),
      "`pm install` reads the APK's manifest to size the session, and stops if it cannot; `-S` must be positive"),
  PM_INSTALL_EXISTING(
      from(26),
      "pm has `install-existing`, `has-feature`, `--pkg`, `--versionCode` and `list packages -U`; `trim-caches` needs no suffix"),
  PM_PRELOAD(from(27), "pm has `install --preload` and `get-privapp-deny-permissions`"),
  PM_REPLACES_WITHOUT_OPTIONS(
      from(29), "A bare `pm install` replaces, and `-l` and `-s` are unknown options"),
  PM_STAGED_SESSIONS(
      from(29),
      "pm has staged sessions, rollbacks, APEXes, `list packages -a`, long version codes and `--query-flags`"),
  PM_SEVERAL_PATHS(
      from(30),
      "`pm install` takes a base and its splits, and has `--force-queryable`; `install-commit` fails with 1; `uninstall-system-updates` takes a package"),
  SHELL_EXCEPTION_NAMES_COMMAND(
      from(30),
      "A service command's exception names the command, and SecurityException is not set apart"),
  PM_STAGED_TIMEOUT(
      from(31),
      "pm has `--staged-ready-timeout`, `--force-non-staged` and the domain verification commands, and suspends several packages at once"),
  PM_LISTS_ALL_USERS(
      from(33),
      "`list packages` covers every user, in HashMap order; pm has `clear --cache-only` and `remove-user --wait`"),
  PM_SKIP_ENABLE(
      from(34),
      "pm has `--skip-enable`, `--bypass-low-target-sdk-block`, `--show-stopped` and `--factory-only`"),
  PM_CREATE_USER_FAILS_ON_SUCCESS(
      between(22, 26), "`pm create-user` exits with 1 even when it succeeds"),
  LISTS_BY_HASH_CODE(
      from(22), "pm and dumpsys list packages and permissions by the hash codes of their names"),
  DUMP_PER_USER(
      from(18),
      "dumpsys shows a package's flags by name and its state for each user, and gives providers two sections"),
  DUMP_COLLAPSES_FILTERS(
      from(22),
      "dumpsys counts a component's filters, but shows them in full for one package; it names the splits"),
  DUMP_MIN_SDK(
      from(24),
      "dumpsys shows `minSdk`, `apkSigningVersion`, `ceDataInode` and the requested permissions"),
  DUMP_INSTANT(from(26), "dumpsys shows `instant`, and calls a package's own libraries dynamic"),
  DUMP_INSTALL_STATUS(
      until(27), "dumpsys shows `installStatus`, and signatures without their scheme"),
  DUMP_DENIED_PERMISSIONS(
      from(29), "dumpsys also lists the runtime permissions that are not granted"),
  DUMP_QUERYABLE(
      from(30),
      "dumpsys shows `forceQueryable`, `<queries>`, `distractionFlags` and a shared user's packages, but not a permission's `packageSetting`"),
  DUMP_NATIVE_DETAILS(
      from(31),
      "dumpsys shows `extractNativeLibs`, `cpuAbiOverride`, `minExtensionVersions` and `usesNonSdkApi`; dumps say `[]` for no gids and `ALLOWLISTED`"),
  DUMP_APP_ID(
      from(34),
      "dumpsys says `appId` for `userId`, always shows the install source, and names an activity's launch mode"),
  AM_FORCE_STOP(
      from(14),
      "am has `force-stop` and `start -S`, and explains a refused start with a stack trace"),
  AM_IS_CMD(from(26), "`am` is `cmd activity`, and marks its broadcasts as coming from the shell"),
  AM_LAUNCH_STATE(from(29), "`am start -W` prints `LaunchState` and no `ThisTime`"),
  CMD_INSTALL_STREAMS_ONLY(between(25, 27), "`cmd package install` takes an APK only on stdin"),
  PARCELABLE_EXCEPTION(
      from(26),
      "An IOException reaches pm inside a ParcelableException, not as a message that starts with a snowman"),
  PM_SAYS_AN_APK(from(34), "pm asks for `an APK size`, not `a APK size`"),
  HOME_IS_A_ROLE(from(29), "`pm set-home-activity` chooses a package, not an activity"),
  AM_WAIT_TIME(from(21), "`am start -W` prints `WaitTime`"),
  DF_TENTHS(from(18), "`df` prints sizes with one decimal"),
  DUMP_DEXOPT_STATE(
      from(24),
      "dumpsys has a `Dexopt state` section, which says so if it cannot find the package"),

  // adb
  ADB_BANNER_PROPERTIES(from(17), "adbd's banner names the product, model and device"),
  ADB_EXEC(from(21), "adbd has the `exec:` service"),
  ADB_UNROOT(from(23), "adbd has the `unroot:` service"),
  ADB_SHELL_V2(
      from(24),
      "adbd lists features (`shell_v2`, `cmd`), takes 256 KiB frames, and gives a command no terminal unless asked"),
  ADB_SYNC_NAMES_FAILED_STEP(
      from(24), "A failed push or pull names the step that failed, and ends the sync session"),
  ADB_STAT_V2(from(26), "adbd has `stat_v2`"),
  ADB_NO_CHECKSUMS(
      from(28), "adbd speaks protocol 0x01000001: 1 MiB frames, checksums not verified"),
  ADB_ABB(from(29), "adbd has `abb`, `abb_exec` and `fixed_push_mkdir`"),
  ADB_LS_V2(from(30), "adbd has `ls_v2`"),
  ADB_PROMPT_NAMES_DEVICE(
      from(14), "The interactive prompt shows a failed status, the device and the directory"),
  ADB_PROMPT_NAMES_USER(between(14, 23), "The interactive prompt starts with `shell@` or `root@`"),
  ADB_REMOUNT_CHECKS_ROOT(
      from(23),
      "`adb remount` tells a shell user to run `adb root`, instead of failing in the kernel"),

  // Installer screens
  INSTALLER_TAKES_REQUESTS(
      from(14),
      "The installer takes ACTION_INSTALL_PACKAGE, trusts a system app that asks it to, and returns a result"),
  INSTALLER_EXPLAINS_FAILURE(
      from(14), "The installer's failure screen has an explanation for some codes"),
  INSTALLER_SAYS_APP(from(16), "The installer's screens say \"app\" for \"application\""),
  INSTALLER_REPLACE_DIALOG(
      until(16),
      "The installer asks about replacing in a dialog of its own, and does not mark new permissions"),
  INSTALLER_PACKAGE_URI(
      from(17),
      "The installer takes a `package:` URI, and answers INVALID_URI to a scheme it does not know"),
  INSTALLER_ADMIN_DIALOG(from(22), "The installer says so when a restriction bars unknown sources"),
  INSTALLER_HIDES_NORMAL_PERMISSIONS(from(23), "The installer does not list normal permissions"),
  INSTALLER_USES_SESSION(
      from(24),
      "The installer takes `content:` URIs, is recorded as the installer, and explains a failure by its status"),
  INSTALLER_CHECKS_SOURCE_FIRST(
      between(24, 25), "The installer checks for unknown sources before it reads the file"),
  INSTALLER_RETURNS_STATUS(
      between(24, 25), "The installer returns a session status, not an install code"),
  INSTALLER_IGNORES_INSTALLER_NAME(
      between(24, 27), "The installer ignores EXTRA_INSTALLER_PACKAGE_NAME"),
  INSTALLER_TRUSTS_PER_SOURCE(
      from(26),
      "Unknown sources are allowed app by app; with T >= 26 a source must request REQUEST_INSTALL_PACKAGES"),
  INSTALLER_CHECKS_INSTALL_RESTRICTION(
      from(27), "The installer refuses at once a user who may not install apps"),
  UNINSTALLER_NEEDS_PERMISSION(
      from(28), "With T >= 28, an app needs REQUEST_DELETE_PACKAGES to start the uninstaller"),
  INSTALLER_LISTS_NO_PERMISSIONS(from(29), "The installer lists no permissions for any app"),
  INSTALLER_REFUSES_FILE_URI(from(29), "The installer answers INVALID_URI to a `file:` URI"),
  INSTALLER_UPDATE_BUTTON(
      from(31), "The installer asks one short question, and an update's button says Update"),
  INSTALLER_VETS_CALLER_FIRST(
      from(34),
      "The installer checks restrictions first and for every caller, trusts a privileged holder of INSTALL_PACKAGES, and lets other callers name only themselves as installer"),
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
