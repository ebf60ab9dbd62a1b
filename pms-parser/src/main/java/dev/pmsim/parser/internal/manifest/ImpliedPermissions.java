package dev.pmsim.parser.internal.manifest;

import static dev.pmsim.platform.internal.Rule.BLUETOOTH_SPLIT_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.LOCATION_SPLIT_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.MEDIA_SPLIT_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.SELECTED_MEDIA_SPLIT_PERMISSION;
import static dev.pmsim.platform.internal.Rule.SPLIT_PERMISSIONS;

import dev.pmsim.platform.internal.Platform;
import dev.pmsim.platform.internal.Rule;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The permissions that an app gets without asking: those newer than its target, and those split off
 * from one that it requests. One row's result can be a later row's cause.
 */
final class ImpliedPermissions {
  /** An app that targets less than {@code belowTarget} and requests the cause, if there is one. */
  record Implication(
      @Nullable Rule rule, @Nullable String cause, int belowTarget, List<String> implied) {}

  private static final String READ_STORAGE = "READ_EXTERNAL_STORAGE";
  private static final String WRITE_STORAGE = "WRITE_EXTERNAL_STORAGE";
  private static final String FINE = "ACCESS_FINE_LOCATION";
  private static final String COARSE = "ACCESS_COARSE_LOCATION";
  private static final String BACKGROUND = "ACCESS_BACKGROUND_LOCATION";
  private static final String MEDIA_LOCATION = "ACCESS_MEDIA_LOCATION";
  private static final String BLUETOOTH = "BLUETOOTH_SCAN BLUETOOTH_CONNECT BLUETOOTH_ADVERTISE";
  private static final String MEDIA = "READ_MEDIA_AUDIO READ_MEDIA_VIDEO READ_MEDIA_IMAGES";
  private static final String SELECTED = "READ_MEDIA_VISUAL_USER_SELECTED";

  private static final List<Implication> ALL =
      List.of(
          row(MEDIA_SPLIT_PERMISSIONS, null, TargetSdk.TIRAMISU, "POST_NOTIFICATIONS"),
          row(null, null, TargetSdk.DONUT, WRITE_STORAGE + " READ_PHONE_STATE"),
          row(LOCATION_SPLIT_PERMISSIONS, FINE, TargetSdk.ANY, COARSE),
          row(SPLIT_PERMISSIONS, WRITE_STORAGE, TargetSdk.ANY, READ_STORAGE),
          row(SPLIT_PERMISSIONS, "READ_CONTACTS", TargetSdk.JELLY_BEAN, "READ_CALL_LOG"),
          row(SPLIT_PERMISSIONS, "WRITE_CONTACTS", TargetSdk.JELLY_BEAN, "WRITE_CALL_LOG"),
          row(LOCATION_SPLIT_PERMISSIONS, COARSE, TargetSdk.Q, BACKGROUND),
          row(LOCATION_SPLIT_PERMISSIONS, READ_STORAGE, TargetSdk.Q, MEDIA_LOCATION),
          row(BLUETOOTH_SPLIT_PERMISSIONS, "BLUETOOTH", TargetSdk.S, BLUETOOTH),
          row(BLUETOOTH_SPLIT_PERMISSIONS, "BLUETOOTH_ADMIN", TargetSdk.S, BLUETOOTH),
          row(
              MEDIA_SPLIT_PERMISSIONS,
              "BODY_SENSORS",
              TargetSdk.TIRAMISU,
              "BODY_SENSORS_BACKGROUND"),
          row(MEDIA_SPLIT_PERMISSIONS, READ_STORAGE, TargetSdk.TIRAMISU, MEDIA),
          row(SELECTED_MEDIA_SPLIT_PERMISSION, "READ_MEDIA_IMAGES", TargetSdk.ANY, SELECTED),
          row(SELECTED_MEDIA_SPLIT_PERMISSION, "READ_MEDIA_VIDEO", TargetSdk.ANY, SELECTED),
          row(SELECTED_MEDIA_SPLIT_PERMISSION, MEDIA_LOCATION, TargetSdk.ANY, SELECTED));

  private ImpliedPermissions() {}

  static List<Implication> on(Platform platform) {
    List<Implication> held = new ArrayList<>();
    for (Implication implication : ALL) {
      if (implication.rule == null || platform.has(implication.rule)) {
        held.add(implication);
      }
    }
    return held;
  }

  private static Implication row(
      @Nullable Rule rule, @Nullable String cause, int belowTarget, String implied) {
    List<String> names = new ArrayList<>();
    for (String name : implied.split(" ", -1)) {
      names.add(inFull(name));
    }
    return new Implication(
        rule, cause == null ? null : inFull(cause), belowTarget, List.copyOf(names));
  }

  private static String inFull(String name) {
    return "android.permission.".concat(name);
  }
}
