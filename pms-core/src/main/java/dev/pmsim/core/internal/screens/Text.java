package dev.pmsim.core.internal.screens;

import static dev.pmsim.platform.internal.Rule.INSTALLER_SAYS_APP;

import dev.pmsim.core.screens.Button;
import dev.pmsim.platform.internal.Platform;

/** What the screens say, in Android's words for a phone. */
enum Text {
  PARSE_ERROR_TITLE("Parse error"),
  PARSE_ERROR(
      "There was a problem parsing the package.", "There is a problem parsing the package."),
  BLOCKED_TITLE("Install blocked"),
  UNKNOWN_SOURCES_OFF(
      "For security, your phone is set to block installation of apps obtained from unknown sources.",
      "For security, your phone is set to block installation of applications not obtained from"
          + " Android Market."),
  UNTRUSTED_SOURCE(
      "For your security, your phone is not allowed to install unknown apps from this source."),
  ANONYMOUS_SOURCE(
      "Your phone and personal data are more vulnerable to attack by unknown apps. By installing"
          + " this app, you agree that you are responsible for any damage to your phone or loss of"
          + " data that may result from its use."),
  ADMIN_BARS_UNKNOWN_SOURCES(
      "Your administrator doesn't allow installation of apps obtained from unknown sources."),
  USER_BARRED_FROM_UNKNOWN_APPS("Unknown apps can't be installed by this user"),
  USER_BARRED_FROM_INSTALLING("This user is not allowed to install apps"),
  DEVICE_SWITCH_TITLE("Unknown sources"),
  DEVICE_SWITCH("Allow installation of apps from unknown sources"),
  SOURCE_SWITCH_TITLE("Install unknown apps"),
  SOURCE_SWITCH("Allow from this source"),
  REPLACE_TITLE("Replace app?", "Replace application"),
  REPLACE(
      "The app you're installing will replace another app.\n\n"
          + "All your previous user data will be saved.",
      "The application you are installing will replace another application.\n\n"
          + "All previous user data will be saved."),
  REPLACE_SYSTEM(
      "This is a system app.\n\nAll your previous user data will be saved.",
      "This is a system application. Do you still want to replace it?\n\n"
          + "All previous user data will be saved."),
  ASK_INSTALL("Do you want to install this application?"),
  ASK_UPDATE(
      "Do you want to install an update to this existing application?"
          + " Your existing data will not be lost."),
  ASK_SYSTEM_UPDATE(
      "Do you want to install an update to this built-in application?"
          + " Your existing data will not be lost."),
  ASK_INSTALL_BRIEFLY("Do you want to install this app?"),
  ASK_UPDATE_BRIEFLY("Do you want to update this app?"),
  GETS_ACCESS("It will get access to:", "Allow this application to:"),
  UPDATE_GETS_ACCESS("The updated application will get access to:"),
  NEEDS_NO_ACCESS("It does not require any special access.", ""),
  UPDATE_BUTTON("Update"),
  INSTALLING("Installing…"),
  INSTALLED("App installed.", "Application installed"),
  NOT_INSTALLED("App not installed.", "Application not installed"),
  CORRUPT("The package appears to be corrupt."),
  CONFLICTING_SIGNATURE(
      "An existing package by the same name with a conflicting signature is already installed."),
  NEEDS_NEWER_ANDROID("The package only works on newer versions of Android."),
  INCOMPATIBLE(
      "This app isn't compatible with your phone.",
      "This application is not compatible with this phone's CPU."),
  CONFLICT("The package conflicts with an existing package by the same name."),
  NOT_INSTALLED_AS_INVALID("App not installed as package appears to be invalid."),
  NOT_INSTALLED_AS_CONFLICT("App not installed as package conflicts with an existing package."),
  NOT_INSTALLED_AS_INCOMPATIBLE("App not installed as app isn't compatible with your phone."),
  OUT_OF_SPACE_TITLE("Out of space"),
  /** Follows the app's label. */
  OUT_OF_SPACE(
      " couldn't be installed. Free up some space and try again.",
      " could not be installed. Free up some space and try again."),
  MANAGE_APPS_BUTTON("Manage apps", "Manage applications"),
  APP_NOT_FOUND_TITLE("App not found", "Application not found"),
  APP_NOT_FOUND(
      "The app wasn't found in the list of installed apps.",
      "The application was not found in the list of installed applications."),
  NOT_ALLOWED_TITLE("Not allowed"),
  USER_BARRED_FROM_UNINSTALLING("The current user is not allowed to perform this uninstallation."),
  ASK_UNINSTALL("Do you want to uninstall this app?", "This application will be uninstalled."),
  ASK_UNINSTALL_FOR_ALL(
      "Do you want to uninstall this app for all users?"
          + " The application and its data will be removed from all users on the device."),
  ASK_FACTORY_VERSION(
      "Do you want to replace this app with the factory version?",
      "The application update will be uninstalled."
          + " You can still use the factory version of the application."),
  ASK_FACTORY_VERSION_AND_WIPE(
      "Replace this app with the factory version? All data will be removed."),
  UNINSTALLED("Uninstall finished.", "Uninstall finished"),
  NOT_UNINSTALLED("Uninstall unsuccessful.", "Uninstall not successful");

  private final String words;
  private final String earlyWords;

  Text(String words) {
    this(words, words);
  }

  Text(String words, String earlyWords) {
    this.words = words;
    this.earlyWords = earlyWords;
  }

  String on(Platform platform) {
    return platform.has(INSTALLER_SAYS_APP) ? words : earlyWords;
  }

  /** A button's usual label. */
  static String of(Button button) {
    return switch (button) {
      case CANCEL -> "Cancel";
      case OK -> "OK";
      case CONTINUE -> "Continue";
      case SETTINGS -> "Settings";
      case ALLOW -> "Allow";
      case INSTALL -> "Install";
      case DONE -> "Done";
      case OPEN -> "Open";
      case MANAGE_APPS -> MANAGE_APPS_BUTTON.words;
    };
  }
}
