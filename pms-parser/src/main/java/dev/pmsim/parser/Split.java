package dev.pmsim.parser;

/** A split APK. Its components are listed with the base's. */
public interface Split {
  String name();

  int revisionCode();

  boolean hasCode();
}
