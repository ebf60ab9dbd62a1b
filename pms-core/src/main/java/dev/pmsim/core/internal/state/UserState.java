package dev.pmsim.core.internal.state;

/** One user's state of one package. */
public record UserState(
    boolean installed,
    boolean stopped,
    boolean notLaunched,
    boolean hidden,
    boolean suspended,
    Enablement enablement) {

  public static final UserState DEFAULT =
      new UserState(true, false, false, false, false, Enablement.DEFAULT);

  /** The state of a package that the user does not have. */
  public static final UserState UNINSTALLED =
      new UserState(false, true, true, false, false, Enablement.DEFAULT);

  public boolean isDefault() {
    return installed && !stopped && !notLaunched && !hidden && !suspended && enablement.isDefault();
  }

  public UserState withInstalled(boolean value) {
    return new UserState(value, stopped, notLaunched, hidden, suspended, enablement);
  }

  /** A package that is started has been launched. */
  public UserState withStopped(boolean value) {
    return new UserState(installed, value, notLaunched && value, hidden, suspended, enablement);
  }

  public UserState withHidden(boolean value) {
    return new UserState(installed, stopped, notLaunched, value, suspended, enablement);
  }

  public UserState withSuspended(boolean value) {
    return new UserState(installed, stopped, notLaunched, hidden, value, enablement);
  }

  public UserState withEnablement(Enablement value) {
    return new UserState(installed, stopped, notLaunched, hidden, suspended, value);
  }
}
