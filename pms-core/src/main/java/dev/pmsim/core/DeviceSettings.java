package dev.pmsim.core;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A device's global and secure settings, in one namespace. They last across reboots. */
public interface DeviceSettings {
  /** Where an app that does not say goes: 0 (or unset) auto, 1 internal, 2 the SD card. */
  String DEFAULT_INSTALL_LOCATION = "default_install_location";

  /** 1 lets the installer's screens install a tapped file. */
  String INSTALL_NON_MARKET_APPS = "install_non_market_apps";

  /** 0 turns verification off, up to API 29. */
  String PACKAGE_VERIFIER_ENABLE = "package_verifier_enable";

  /** 0 turns verification off for installs by the shell and root. */
  String VERIFIER_VERIFY_ADB_INSTALLS = "verifier_verify_adb_installs";

  /** How many milliseconds a verifier is given. */
  String VERIFIER_TIMEOUT = "verifier_timeout";

  /** What a silent verifier is taken to say: 1 allow, -1 reject. */
  String VERIFIER_DEFAULT_RESPONSE = "verifier_default_response";

  Optional<String> get(String name);

  /** Sets a value, or with null deletes it. */
  void put(String name, @Nullable String value);

  /** Every value, sorted by name. */
  Map<String, String> all();
}
