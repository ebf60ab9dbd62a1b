package dev.pmsim.rules;

import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_BAD_PERMISSION_GROUP;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_CONFLICTING_PROVIDER;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DEPRECATED_SDK_VERSION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DEXOPT;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PACKAGE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PERMISSION;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_DUPLICATE_PERMISSION_GROUP;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INTERNAL_ERROR;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_APK;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_INVALID_URI;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_SHARED_LIBRARY;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MISSING_SPLIT;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_MULTI_ARCH_NOT_MATCH_ALL_NATIVE_ABIS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_NO_MATCHING_ABIS;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_SHARED_USER_INCOMPATIBLE;
import static dev.pmsim.platform.InstallCode.INSTALL_FAILED_TEST_ONLY;
import static dev.pmsim.platform.InstallCode.INSTALL_PARSE_FAILED_NO_CERTIFICATES;
import static dev.pmsim.platform.InstallCode.INSTALL_SUCCEEDED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.core.InstallOptions;
import dev.pmsim.core.InstallResult;
import dev.pmsim.core.PackageInstaller;
import dev.pmsim.platform.internal.Rule;
import dev.pmsim.signing.SignatureScheme;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.DeviceTest;
import dev.pmsim.testing.Element;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What a new package must be like, and which failure wins. */
class InstallRulesTest {
  private static final String READ = "com.example.READ";
  private static final Element OVERLAY =
      Element.element("overlay").set("targetPackage", OTHER.packageName());
  private static final Apk NEEDS_MAPS = APP.usesLibrary("maps");

  @Test
  void certificatesAreCheckedBeforeTestOnly() {
    across(Rule.SESSION_INSTALLS)
        .expect(
            INSTALL_PARSE_FAILED_NO_CERTIFICATES,
            INSTALL_FAILED_TEST_ONLY,
            installing(APP.testOnly().unsigned()));
  }

  @Test
  void testOnlyAsksAboutTheFlag() {
    across(Rule.TEST_ONLY_EXPLAINED)
        .among(Rule.SPLITS)
        .expect(
            "Failed to install test-only apk. Did you forget to add -t?",
            "installPackageLI",
            phone -> phone.install(APP.testOnly()).message());
  }

  @Test
  void aMissingFileIsAnInvalidUri() {
    across(Rule.MISSING_FILE_IS_INVALID_URI)
        .outside(Rule.SESSION_INSTALLS)
        .expect(
            INSTALL_FAILED_INVALID_URI,
            INSTALL_FAILED_INVALID_APK,
            phone -> {
              CompletableFuture<InstallResult> result = new CompletableFuture<>();
              phone
                  .shell()
                  .installPackage("/data/local/tmp/no.apk", InstallOptions.of(), result::complete);
              return result.get().code();
            });
  }

  @Test
  void anotherSignersPermissionCannotBeDeclared() {
    across(Rule.DUPLICATE_PERMISSION_REFUSED)
        .expect(
            INSTALL_FAILED_DUPLICATE_PERMISSION,
            INSTALL_SUCCEEDED,
            phone ->
                phone
                    .having(OTHER.signedBy("stranger").permission(READ, "normal"))
                    .install(APP.permission(READ, "normal"))
                    .code());
  }

  @Test
  void aPermissionsGroupMustExist() {
    Element permission =
        Element.element("permission").name(READ).set("permissionGroup", "com.example.NOWHERE");
    across(Rule.PERMISSION_GROUPS_CHECKED)
        .expect(
            INSTALL_FAILED_BAD_PERMISSION_GROUP,
            INSTALL_SUCCEEDED,
            installing(APP.targetSdk(31).inManifest(permission)));
  }

  @Test
  void anotherSignersGroupCannotBeDeclared() {
    Element group = Element.element("permission-group").name("com.example.GROUP");
    across(Rule.PERMISSION_GROUPS_CHECKED)
        .expect(
            INSTALL_FAILED_DUPLICATE_PERMISSION_GROUP,
            INSTALL_SUCCEEDED,
            phone ->
                phone
                    .having(OTHER.signedBy("stranger").inManifest(group))
                    .install(APP.targetSdk(31).inManifest(group))
                    .code());
  }

  @Test
  void missingCodeIsAnInvalidApk() {
    across(Rule.CODE_MUST_BE_PRESENT)
        .outside(Rule.DEXOPT_NEEDS_DEX)
        .expect(INSTALL_FAILED_INVALID_APK, INSTALL_SUCCEEDED, installing(APP.withoutDex()));
  }

  @Test
  void missingCodeFailsInDexopt() {
    across(Rule.DEXOPT_NEEDS_DEX)
        .outside(Rule.CODE_MUST_BE_PRESENT)
        .expect(INSTALL_FAILED_DEXOPT, INSTALL_SUCCEEDED, installing(APP.withoutDex()));
  }

  @Test
  void aFailedDexoptFailsTheInstall() {
    across(Rule.DEXOPT_CAN_FAIL_INSTALL)
        .expect(
            INSTALL_FAILED_DEXOPT,
            INSTALL_SUCCEEDED,
            phone -> {
              phone.device().faults().failInstalld("dexopt");
              return phone.install(APP).code();
            });
  }

  @Test
  void aDebuggableAppIsNotCompiled() {
    across(Rule.DEXOPT_SKIPS_DEBUGGABLE)
        .onlyWith(phone -> phone.having(APP.debuggable()).compiledFiles().isEmpty());
  }

  @Test
  void aPackageCannotHaveALibrarysName() {
    across(Rule.LIBRARY_NAME_IS_TAKEN)
        .expect(
            INSTALL_FAILED_DUPLICATE_PACKAGE,
            INSTALL_SUCCEEDED,
            installing(Apk.apk("android.test.runner")));
  }

  @Test
  void aSystemAppProvidesALibrary() {
    Apk provider = OTHER.inApplication(Element.element("library").name("maps"));
    across(Rule.SYSTEM_APPS_PROVIDE_LIBRARIES)
        .expect(
            INSTALL_SUCCEEDED,
            INSTALL_FAILED_MISSING_SHARED_LIBRARY,
            phone -> phone.preinstalled(provider).install(NEEDS_MAPS).code());
  }

  @Test
  void aRequiredNativeLibraryMustExist() {
    Apk app =
        APP.targetSdk(31).inApplication(Element.element("uses-native-library").name("libtuner.so"));
    across(Rule.NATIVE_LIBRARY_REQUIRED)
        .expect(INSTALL_FAILED_MISSING_SHARED_LIBRARY, INSTALL_SUCCEEDED, installing(app));
  }

  @Test
  void aBaseThatRequiresSplitsCannotComeAlone() {
    across(Rule.REQUIRED_SPLIT_CHECKED)
        .expect(
            INSTALL_FAILED_MISSING_SPLIT,
            INSTALL_SUCCEEDED,
            installing(APP.manifestAttribute("isSplitRequired", true)));
  }

  @Test
  void nativeCodeMustFitTheDevice() {
    across(Rule.ABI_MUST_MATCH)
        .expect(
            INSTALL_FAILED_NO_MATCHING_ABIS,
            INSTALL_SUCCEEDED,
            installing(APP.nativeLibrary("mips", "libtuner.so")));
  }

  @Test
  void aMultiArchAppNeedsEveryAbi() {
    Apk app =
        APP.targetSdk(35)
            .applicationAttribute("multiArch", true)
            .nativeLibrary("arm64-v8a", "libtuner.so");
    across(Rule.MULTI_ARCH_NEEDS_ALL_ABIS)
        .expect(
            INSTALL_FAILED_MULTI_ARCH_NOT_MATCH_ALL_NATIVE_ABIS,
            INSTALL_SUCCEEDED,
            installing(app));
  }

  @Test
  void librariesThatStayInTheApkMustBeStored() {
    Apk app =
        APP.applicationAttribute("extractNativeLibs", false)
            .nativeLibrary("armeabi-v7a", "libtuner.so");
    across(Rule.EXTRACT_NATIVE_LIBS)
        .expect(INSTALL_FAILED_INVALID_APK, INSTALL_SUCCEEDED, installing(app));
  }

  @Test
  void aModernTargetNeedsMoreThanAJarSignature() {
    across(Rule.V2_SIGNATURE_FOR_TARGET_30)
        .expect(
            INSTALL_PARSE_FAILED_NO_CERTIFICATES,
            INSTALL_SUCCEEDED,
            installing(APP.targetSdk(30).schemes(SignatureScheme.V1)));
  }

  @Test
  void anOldTargetIsRefused() {
    across(Rule.MINIMUM_TARGET_SDK)
        .expect(
            INSTALL_FAILED_DEPRECATED_SDK_VERSION,
            INSTALL_SUCCEEDED,
            installing(APP.targetSdk(22)));
    across(Rule.MINIMUM_TARGET_SDK_24)
        .expect(
            INSTALL_FAILED_DEPRECATED_SDK_VERSION,
            INSTALL_SUCCEEDED,
            installing(APP.targetSdk(23)));
  }

  @Test
  void aProviderConflictBeatsAMissingLibrary() {
    across(Rule.PROVIDERS_CHECKED_FIRST)
        .expect(
            INSTALL_FAILED_CONFLICTING_PROVIDER,
            INSTALL_FAILED_MISSING_SHARED_LIBRARY,
            phone ->
                phone
                    .having(OTHER.provider(".Store", "notes"))
                    .install(NEEDS_MAPS.provider(".Store", "notes"))
                    .code());
  }

  @Test
  void aSharedUsersSignerBeatsAMissingLibrary() {
    String team = "com.example.team";
    across(Rule.RECONCILE_STEP)
        .expect(
            INSTALL_FAILED_SHARED_USER_INCOMPATIBLE,
            INSTALL_FAILED_MISSING_SHARED_LIBRARY,
            phone ->
                phone
                    .having(OTHER.signedBy("stranger").sharedUser(team))
                    .install(NEEDS_MAPS.sharedUser(team))
                    .code());
  }

  @Test
  void aLateFailureNamesItsStep() {
    String cause = ": Package com.example.notes requires unavailable shared library maps; failing!";
    across(Rule.RECONCILE_STEP)
        .among(Rule.SPLITS)
        .expect(
            "Reconciliation failed...: Reconcile failed" + cause,
            "Package couldn't be installed in CODE" + cause,
            phone -> phone.install(NEEDS_MAPS).message().replaceFirst("/data/app/[^:]+", "CODE"));
  }

  @Test
  void anEmptySessionIsNamed() {
    across(Rule.EMPTY_SESSION_NAMED)
        .among(Rule.SPLITS)
        .expect(
            "Session: ID. No packages staged in /data/app/vmdlID.tmp",
            "No packages staged",
            phone -> {
              PackageInstaller installer = phone.shell().getPackageInstaller();
              int id = installer.createSession(InstallOptions.of());
              CompletableFuture<InstallResult> result = new CompletableFuture<>();
              installer.commit(id, result::complete);
              return result.get().message().replace(Integer.toString(id), "ID");
            });
  }

  @DeviceTest(api = 23)
  void dexoptIsToldThatTheBootIsOver(Device device) {
    assertThat(device.sideEffectsOf(() -> device.install(APP)).installdCommands())
        .contains(
            "dexopt /data/app/com.example.notes-1/base.apk 50000 1 com.example.notes arm64 1 0 0 /data/app/com.example.notes-1/oat 1");
  }

  @Test
  void anOverlayNeedsThePlatformsKeyOrAModernTarget() {
    Apk overlay = APP.inManifest(OVERLAY);
    across(Rule.OVERLAY_NEEDS_PLATFORM_KEY)
        .expect(INSTALL_FAILED_INTERNAL_ERROR, INSTALL_SUCCEEDED, installing(overlay));
    across(Rule.MODERN_OVERLAY_EXEMPT)
        .among(Rule.OVERLAY_NEEDS_PLATFORM_KEY)
        .expect(
            INSTALL_SUCCEEDED, INSTALL_FAILED_INTERNAL_ERROR, installing(overlay.targetSdk(29)));
  }

  @Test
  void aStaticOverlayBelongsInTheImage() {
    across(Rule.STATIC_OVERLAY_NEEDS_IMAGE)
        .expect(
            INSTALL_FAILED_INTERNAL_ERROR,
            INSTALL_SUCCEEDED,
            installing(APP.platformSigned().inManifest(OVERLAY.set("isStatic", true))));
  }

  @Test
  void aSplitNeedsAnInstalledBase() {
    across(Rule.INHERITED_BASE_CHECKED_FIRST)
        .among(Rule.SPLITS)
        .expect(
            "Missing existing base package",
            "Missing existing base package for " + NOTES,
            phone ->
                phone
                    .shell()
                    .install(APP.split("config.en"), InstallOptions.of().inheriting(NOTES))
                    .message());
  }

  private static Sides.Scenario installing(Apk app) {
    return phone -> phone.install(app).code();
  }
}
