package dev.pmsim.core.screens;

import dev.pmsim.platform.InstallCode;
import dev.pmsim.platform.Reason;
import java.util.List;
import java.util.Optional;

/** One screen or dialog of the installer, in the words of the device's level. Immutable. */
public interface Screen {
  /** Which screen it is. */
  enum Kind {
    PARSE_ERROR,
    /** Unknown sources are off, for the device or for the calling app. */
    SOURCE_BLOCKED,
    /** The switch for unknown sources, standing in for the Settings app. */
    SOURCE_SETTINGS,
    /** From API 26: nothing says which app the file comes from. */
    ANONYMOUS_SOURCE,
    /** A user restriction bars it. */
    RESTRICTED,
    /** Until API 16: the question before the confirmation of an update. */
    REPLACE,
    CONFIRM_INSTALL,
    CONFIRM_UPDATE,
    CONFIRM_SYSTEM_UPDATE,
    INSTALLING,
    INSTALLED,
    INSTALL_FAILED,
    OUT_OF_SPACE,
    APP_NOT_FOUND,
    CONFIRM_UNINSTALL,
    UNINSTALLED,
    UNINSTALL_FAILED,
    /** Nothing is showing: the flow is over. */
    CLOSED
  }

  /** The app that a screen is about. Its text comes from the APK: escape it before showing it. */
  interface App {
    String packageName();

    String label();

    Optional<String> versionName();

    /** A PNG, WebP, JPEG or GIF image. Empty if the icon is missing, a vector or adaptive. */
    Optional<byte[]> icon();
  }

  /** A permission that the person is asked to accept. */
  interface Access {
    String permission();

    /** Such as "take pictures and videos"; the permission's name if it has no label. */
    String label();

    boolean isDangerous();

    /** Whether this is an update, and the installed version does not hold the permission. */
    boolean isNew();
  }

  Kind kind();

  /** The dialog's title, or else the app's label. */
  String title();

  String message();

  Optional<App> app();

  /** All the permissions that a confirmation lists, the dangerous ones first. */
  List<Access> permissions();

  /** Those of the {@link #permissions} that an update adds. */
  default List<Access> newPermissions() {
    return permissions().stream().filter(Access::isNew).toList();
  }

  /** The buttons, the one that leaves first. */
  List<Button> buttons();

  /** Whether the button is there and can be pressed. */
  boolean isEnabled(Button button);

  String label(Button button);

  /** The code behind a refusal or a failure, which a device would not show. */
  Optional<InstallCode> failure();

  /** Why it was refused or failed, which a device would not say. */
  Optional<Reason> reason();
}
