package dev.pmsim.core.internal.state;

import java.util.List;
import dev.pmsim.parser.ParsedPackage;

/**
 * A package whose code was scanned in this boot.
 *
 * @param apks the base, then the splits in order of name
 */
public record LoadedPackage(ParsedPackage manifest, List<String> apks) {
  public String name() {
    return manifest.packageName();
  }

  public String baseApk() {
    return apks.get(0);
  }
}
