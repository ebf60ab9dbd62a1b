package dev.pmsim.core.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.parser.PackageParser;
import dev.pmsim.parser.ParsedPackage;
import dev.pmsim.signing.ApkSignatureVerifier;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SampleAppsTest {
  @TempDir Path dir;

  @ParameterizedTest
  @EnumSource
  void theOldestAndTheNewestLevelAcceptIt(SampleApps app) throws Exception {
    Path apk = write(app);
    for (int api : new int[] {10, 36}) {
      ParsedPackage parsed = PackageParser.forApi(api).parsePackage(apk);
      assertThat(parsed.packageName()).isEqualTo(app.packageName());
      assertThat(parsed.application().label()).isEqualTo(app.label());
      assertThat(parsed.application().iconEntry()).isEqualTo("res/mipmap/icon.png");
      assertThat(ApkSignatureVerifier.forApi(api).verify(apk).hasSignatures()).isTrue();
    }
  }

  @Test
  void onlyTheImpostorHasAnotherKey() throws Exception {
    ApkSignatureVerifier verifier = ApkSignatureVerifier.forApi(28);
    assertThat(verifier.verify(write(SampleApps.NOTES)))
        .isEqualTo(verifier.verify(write(SampleApps.NOTES_2)))
        .isNotEqualTo(verifier.verify(write(SampleApps.NOTES_2_OTHER_KEY)));
  }

  @Test
  void iconsAreImagesOfDifferentColours() throws IOException {
    Set<Integer> colours = new HashSet<>();
    for (SampleIcon icon : SampleIcon.values()) {
      colours.add(ImageIO.read(new ByteArrayInputStream(icon.png())).getRGB(10, 48));
    }
    assertThat(colours).hasSize(SampleIcon.values().length);
  }

  private Path write(SampleApps app) throws IOException {
    return Files.write(dir.resolve(app + ".apk"), app.apk());
  }
}
