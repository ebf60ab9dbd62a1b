package dev.pmsim.parser;

/** A {@code <uses-configuration>}, with the values of Android's Configuration; 0 is undefined. */
public interface ConfigurationInfo {
  int reqTouchScreen();

  int reqKeyboardType();

  int reqNavigation();

  boolean reqHardKeyboard();

  boolean reqFiveWayNav();
}
