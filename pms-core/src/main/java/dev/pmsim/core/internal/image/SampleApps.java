package dev.pmsim.core.internal.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pmsim.signing.TestKey;
import dev.pmsim.writer.ApkWriter;
import dev.pmsim.writer.Compression;
import java.util.List;

/**
 * Small apps for the demo, the debugger's device and screenshots. Each installs on every level.
 * Their manifests are in the samples directory beside this class.
 */
public enum SampleApps {
  /** Has a provider, and a signature permission that guards it. */
  NOTES("Notes", "notes", "notes-1", SampleIcon.NOTES),
  /** The update of {@link #NOTES}: it also asks for the camera, and takes shared text. */
  NOTES_2("Notes", "notes", "notes-2", SampleIcon.NOTES),
  /** {@link #NOTES_2} as an impostor would sign it. */
  NOTES_2_OTHER_KEY("Notes", "notes", "notes-2", SampleIcon.NOTES),
  /** Has a receiver of BOOT_COMPLETED. */
  CLOCK("Clock", "clock", "clock", SampleIcon.CLOCK),
  /** Opens {@code mailto:} links and takes shared text. */
  MAIL("Mail", "mail", "mail", SampleIcon.MAIL),
  /** Opens {@code https://maps.example.com/place/...} and {@code geo:} links. */
  MAPS("Maps", "maps", "maps", SampleIcon.MAPS),
  /** Has a service and a native library, and may go to the SD card. */
  RADIO("Radio", "radio", "radio", SampleIcon.RADIO),
  /** Asks for INSTALL_PACKAGES and DELETE_PACKAGES, which it gets as a privileged app. */
  STORE("Store", "store", "store", SampleIcon.STORE),
  /** Asks for a location and the network. */
  WEATHER("Weather", "weather", "weather", SampleIcon.WEATHER);

  private static final List<String> ABIS =
      List.of("arm64-v8a", "armeabi-v7a", "armeabi", "x86_64", "x86", "mips64", "mips", "riscv64");

  private final String label;
  private final String shortName;
  private final String manifest;
  private final SampleIcon icon;

  SampleApps(String label, String shortName, String manifest, SampleIcon icon) {
    this.label = label;
    this.shortName = shortName;
    this.manifest = manifest;
    this.icon = icon;
  }

  /** One version of each app. */
  public static List<SampleApps> firstVersions() {
    return List.of(NOTES, CLOCK, MAIL, MAPS, RADIO, STORE, WEATHER);
  }

  /** What a launcher calls it, which also serves as a file name on a system partition. */
  public String label() {
    return label;
  }

  public String packageName() {
    return "com.example." + shortName;
  }

  /** Builds and signs the APK. */
  public byte[] apk() {
    ApkWriter writer =
        ApkWriter.fromManifest(Resources.text("samples/" + manifest + ".xml"))
            .string("app_name", label)
            .mipmap("icon", icon.png())
            .classesDex()
            .signedBy(TestKey.named(this == NOTES_2_OTHER_KEY ? "other" : "samples"));
    if (this == RADIO) {
      for (String abi : ABIS) {
        byte[] standIn = ("A stand-in for " + abi + " code.\n").getBytes(UTF_8);
        writer.nativeLibrary(abi, "libtuner.so", standIn, Compression.DEFLATED);
      }
    }
    return writer.toBytes();
  }
}
