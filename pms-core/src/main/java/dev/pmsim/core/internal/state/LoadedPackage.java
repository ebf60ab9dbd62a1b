package dev.pmsim.core.internal.state;

import dev.pmsim.parser.ParsedPackage;
import java.util.List;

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
