package dev.pmsim.core;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.Intent;
import java.util.List;

/** A broadcast that the device sent. No app code runs, so it only says who would get it. */
public interface Broadcast {
  Intent intent();

  int userId();

  /** The manifest receivers that would get it, in order. */
  List<ComponentName> receivers();
}
