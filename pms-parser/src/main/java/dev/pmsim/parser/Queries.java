package dev.pmsim.parser;

import dev.pmsim.content.Intent;
import java.util.List;

/** The other apps that a package asks to see, from {@code <queries>}. */
public interface Queries {
  List<String> packages();

  /** One for each {@code <intent>}. A part of the data that the element leaves open is "*". */
  List<Intent> intents();

  /** Provider authorities. */
  List<String> providers();
}
