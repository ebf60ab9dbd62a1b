package dev.pmsim.core.screens;

/** What a person can press. {@link Screen#label} gives a level's word for it. */
public enum Button {
  CANCEL,
  OK,
  /** Goes past the warning about an unknown app. */
  CONTINUE,
  /** Leads to the switch for unknown sources. */
  SETTINGS,
  /** Turns that switch on. */
  ALLOW,
  /** Installs or updates. */
  INSTALL,
  DONE,
  /** Starts the installed app. Disabled unless a launch intent resolves. */
  OPEN,
  /** Leaves for the list of apps, to free some space. */
  MANAGE_APPS
}
