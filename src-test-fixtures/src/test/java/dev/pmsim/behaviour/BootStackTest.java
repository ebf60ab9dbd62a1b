package dev.pmsim.behaviour;

import static dev.pmsim.testing.Apk.apk;
import static dev.pmsim.testing.DeviceAssertions.assertThat;
import static dev.pmsim.testing.Element.element;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pmsim.core.Device;
import dev.pmsim.testing.DeviceTest;
import java.util.ArrayList;
import java.util.List;

class BootStackTest {
  @DeviceTest(api = {10, 28})
  void theStackInParseApplicationIsTheOneThatTheBooksDraw(Device device) {
    // The parser warns of an unknown element from within parseApplication.
    device
        .systemImage()
        .putApp("/system/app", "Odd", apk("com.example.odd").inApplication(element("surprise")));
    List<String> frames = new ArrayList<>();
    device.onLog(
        line -> {
          if (line.message().contains("surprise")) {
            StackWalker.getInstance()
                .forEach(
                    frame ->
                        frames.add(
                            0,
                            frame.getClassName().replaceAll(".*\\.", "")
                                + "."
                                + frame.getMethodName()));
          }
        });

    device.reboot();

    assertThat(frames)
        .containsSubsequence(
            "SystemServer.main",
            "PackageManagerService.main",
            "DirectoryScanner.scanDirLI",
            "DirectoryScanner.scanPackageLI",
            "PackageParser.parsePackage",
            "PackageParser.parseApplication");
  }
}
