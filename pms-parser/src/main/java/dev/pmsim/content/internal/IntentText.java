package dev.pmsim.content.internal;

import dev.pmsim.content.Intent;
import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.Uri;
import dev.pmsim.platform.internal.Platform;
import java.util.List;

/** Intents, URIs and filters as each API level prints them. */
public final class IntentText {
  private IntentText() {}

  /** Returns {@code Intent { act=... }}. */
  public static String of(Intent intent, Platform platform) {
    return "Intent { act=" + intent.action() + " }";
  }

  public static String safeString(Uri uri, Platform platform) {
    return uri.toString();
  }

  /** Returns the lines of {@code IntentFilter.dump}, without their prefix. */
  public static List<String> dump(IntentFilter filter, Platform platform) {
    return filter.actions();
  }
}
