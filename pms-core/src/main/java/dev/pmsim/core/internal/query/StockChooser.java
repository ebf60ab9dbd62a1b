package dev.pmsim.core.internal.query;

import static java.util.Objects.requireNonNull;

import dev.pmsim.core.internal.image.StockImage;
import dev.pmsim.core.internal.resolve.ComponentKind;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.fs.internal.FileStores;
import dev.pmsim.parser.Component;
import dev.pmsim.parser.PackageParserException;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.time.Clock;
import java.util.List;

/** The stock image's chooser, for a framework of the user's that declares none. */
final class StockChooser {
  private StockChooser() {}

  static Component activity(Platform platform, String className) {
    try (FileStore scratch = FileStores.inMemory(Clock.systemUTC())) {
      StockImage image = StockImage.of(platform, List.of(), false, null);
      image.writeTo(scratch);
      ParsedPackage stock = requireNonNull(image.frameworkOf(scratch)).parsed();
      return requireNonNull(ComponentKind.ACTIVITY.find(stock, className));
    } catch (IOException | PackageParserException e) {
      throw new IllegalStateException("The stock framework cannot be read", e);
    }
  }
}
