package dev.pmsim.core.internal.screens;

import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.code.ApkInput;
import dev.pmsim.core.internal.code.PackageReader;
import dev.pmsim.core.screens.Screen;
import dev.pmsim.parser.Application;
import dev.pmsim.parser.PackageItem;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.parser.internal.ApkFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An app's label and icon, as the top of a screen or a launcher shows them. */
public final class AppSnippet implements Screen.App {
  /** Far more than any launcher icon, and little enough to hold whatever an archive claims. */
  private static final int MAX_ICON_BYTES = 2 << 20;

  private final String packageName;
  private final String label;
  private final @Nullable String versionName;
  private final byte @Nullable [] icon;

  private AppSnippet(
      String packageName, String label, @Nullable String versionName, byte @Nullable [] icon) {
    this.packageName = packageName;
    this.label = label;
    this.versionName = versionName;
    this.icon = icon;
  }

  /** Reads the snippet of a package that will run under this name. */
  static AppSnippet of(String packageName, ParsedPackage manifest, List<Path> apks) {
    Application application = manifest.application();
    return new AppSnippet(
        packageName,
        labelOf(application, packageName),
        manifest.versionName(),
        readIcon(apks, application.iconEntry()));
  }

  /** Reads the snippet of a package on the device, of which only a record may be left. */
  static AppSnippet of(SimulatedDevice device, PackageInfo info) {
    String name = info.packageName();
    return info.manifest()
        .map(manifest -> of(name, manifest, apksOf(device, info.applicationInfo())))
        .orElseGet(() -> new AppSnippet(name, name, null, null));
  }

  /** The item's label, unless it has none that could be seen. */
  public static String labelOf(PackageItem item, String fallback) {
    String label = item.label();
    return label == null || label.isBlank() ? fallback : label;
  }

  /** The bitmap at this entry of an installed app's APKs, or null. */
  public static byte @Nullable [] readIcon(
      SimulatedDevice device, ApplicationInfo app, @Nullable String entry) {
    return readIcon(apksOf(device, app), entry);
  }

  /**
   * The MIME type of a bitmap, told by its first bytes, or null if it is none that Android draws.
   */
  public static @Nullable String imageType(byte[] image) {
    String head = new String(image, 0, Math.min(image.length, 12), StandardCharsets.ISO_8859_1);
    if (head.startsWith("\u0089PNG")) {
      return "image/png";
    } else if (head.startsWith("RIFF") && head.endsWith("WEBP")) {
      return "image/webp";
    } else if (head.startsWith("\u00ff\u00d8\u00ff")) {
      return "image/jpeg";
    }
    return head.startsWith("GIF8") ? "image/gif" : null;
  }

  private static List<Path> apksOf(SimulatedDevice device, ApplicationInfo app) {
    List<String> paths = new ArrayList<>(List.of(app.sourceDir()));
    paths.addAll(app.splitSourceDirs());
    try {
      return PackageReader.contents(ApkInput.onDevice(device.context().files(), paths));
    } catch (IOException e) {
      return List.of(); // The code is gone, or on an ejected card.
    }
  }

  private static byte @Nullable [] readIcon(List<Path> apks, @Nullable String entry) {
    if (entry == null) {
      return null;
    }
    for (Path apk : apks) {
      byte[] image = readEntry(apk, entry);
      if (image.length <= MAX_ICON_BYTES && imageType(image) != null) {
        return image;
      }
    }
    return null;
  }

  private static byte[] readEntry(Path apk, String entry) {
    try (ApkFile file = ApkFile.open(apk);
        InputStream in = file.openEntry(entry)) {
      return in.readNBytes(MAX_ICON_BYTES + 1);
    } catch (IOException e) {
      return new byte[0]; // It is in another split, or damaged: Android shows a default icon.
    }
  }

  @Override
  public String packageName() {
    return packageName;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public Optional<String> versionName() {
    return Optional.ofNullable(versionName);
  }

  @Override
  public Optional<byte[]> icon() {
    return Optional.ofNullable(icon).map(byte[]::clone);
  }
}
