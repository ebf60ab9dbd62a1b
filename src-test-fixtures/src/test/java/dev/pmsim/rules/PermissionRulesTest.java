package dev.pmsim.rules;

import static dev.pmsim.rules.Phone.ACCEPTED;
import static dev.pmsim.rules.Phone.APP;
import static dev.pmsim.rules.Phone.NOTES;
import static dev.pmsim.rules.Phone.OTHER;
import static dev.pmsim.rules.Phone.PACKAGES_XML;
import static dev.pmsim.rules.Phone.failureOf;
import static dev.pmsim.rules.Sides.across;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.platform.internal.Rule;
import dev.pmsim.testing.Apk;
import dev.pmsim.testing.Element;
import org.junit.jupiter.api.Test;

/** Who gets a permission, and how a grant is refused. */
class PermissionRulesTest {
  private static final String CAMERA = "android.permission.CAMERA";
  private static final String VIBRATE = "android.permission.VIBRATE";
  private static final String INSTALL_PACKAGES = "android.permission.INSTALL_PACKAGES";

  @Test
  void aDangerousPermissionStartsDenied() {
    across(Rule.RUNTIME_PERMISSIONS)
        .onlyWithout(phone -> phone.having(APP.usesPermission(CAMERA)).holds(APP, CAMERA));
  }

  @Test
  void anOldAppsDangerousPermissionIsNotAnInstallGrant() {
    across(Rule.LEGACY_GRANTS_ARE_RUNTIME)
        .among(Rule.RUNTIME_PERMISSIONS)
        .outside(Rule.MINIMUM_TARGET_SDK)
        .onlyWithout(
            phone -> {
              assertThat(phone.having(APP.targetSdk(22).usesPermission(CAMERA)).holds(APP, CAMERA))
                  .isTrue();
              return phone.files().readText(PACKAGES_XML).contains(CAMERA + "\" granted=\"true\"");
            });
  }

  @Test
  void aPrivilegedPermissionOffTheAllowlistIsWithheld() {
    String allowlist =
        """
        <permissions><privapp-permissions package="com.example.notes">
          <deny-permission name="android.permission.INSTALL_PACKAGES"/>
        </privapp-permissions></permissions>
        """;
    across(Rule.PRIVAPP_ALLOWLIST)
        .among(Rule.PRIV_APP)
        .onlyWithout(
            phone -> {
              String properties = phone.files().readText("/system/build.prop");
              return phone
                  .withImageFile(
                      "/system/build.prop",
                      "ro.control_privapp_permissions=enforce\n"
                          + properties.replaceAll("ro.control_privapp.*\n", ""))
                  .withImageFile("/system/etc/permissions/privapp-notes.xml", allowlist)
                  .preinstalled("/system/priv-app", APP.usesPermission(INSTALL_PACKAGES))
                  .holds(APP, INSTALL_PACKAGES);
            });
  }

  @Test
  void aPermissionInAnUnknownGroupIsNotDefined() {
    String read = "com.example.READ";
    Apk definer =
        OTHER.inManifest(
            Element.element("permission").name(read).set("permissionGroup", "com.example.NOWHERE"));
    across(Rule.PERMISSION_NEEDS_KNOWN_GROUP)
        .onlyWithout(phone -> phone.having(definer, APP.usesPermission(read)).holds(APP, read));
  }

  @Test
  void aGrantTestsTheTypeFirst() {
    across(Rule.GRANT_CHECKS_TYPE_FIRST)
        .among(Rule.RUNTIME_PERMISSIONS)
        .expect(
            "SecurityException: Permission android.permission.VIBRATE requested by com.example.notes is not a changeable permission type",
            "SecurityException: Package com.example.notes has not requested permission " + VIBRATE,
            phone -> grant(phone.having(APP), VIBRATE));
  }

  @Test
  void theErrorNamesThePackage() {
    across(Rule.GRANT_ERROR_NAMES_PACKAGE)
        .among(Rule.RUNTIME_PERMISSIONS)
        .expect(
            "SecurityException: Permission android.permission.VIBRATE requested by com.example.notes is not a changeable permission type",
            "SecurityException: Permission " + VIBRATE + " is not a changeable permission type",
            phone -> grant(phone.having(APP.usesPermission(VIBRATE)), VIBRATE));
  }

  @Test
  void aGrantToAnUnknownPackageIsIgnored() {
    across(Rule.GRANT_IGNORES_UNKNOWN_PACKAGE)
        .among(Rule.RUNTIME_PERMISSIONS)
        .expect(
            ACCEPTED,
            "IllegalArgumentException: Unknown package: " + NOTES,
            phone -> grant(phone, CAMERA));
  }

  private static String grant(Phone phone, String permission) {
    return failureOf(() -> phone.shell().grantRuntimePermission(NOTES, permission));
  }
}
