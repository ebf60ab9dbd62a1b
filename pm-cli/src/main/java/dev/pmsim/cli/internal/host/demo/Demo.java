package dev.pmsim.cli.internal.host.demo;

import dev.pmsim.cli.internal.host.device.Session;
import dev.pmsim.cli.internal.host.io.CommandFailure;
import dev.pmsim.cli.internal.host.io.Console;
import dev.pmsim.cli.internal.host.io.ScratchDirectory;
import dev.pmsim.cli.internal.host.report.BootText;
import dev.pmsim.cli.internal.host.root.DeviceRoot;
import dev.pmsim.core.internal.SimulatedDevice;
import dev.pmsim.core.internal.image.SampleApps;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tour in which every step is a command line that the user could have typed. */
public final class Demo {
  private static final String NOTES = SampleApps.NOTES.packageName();

  private final Console console;
  private final Platform platform;
  private final @Nullable DeviceRoot kept;
  private int steps;

  /** With {@code kept}, the device is made there and stays; an earlier demo's is used again. */
  public Demo(Console console, Platform platform, @Nullable DeviceRoot kept) {
    this.console = console;
    this.platform = platform;
    this.kept = kept;
  }

  public void run(boolean bootOnly) throws IOException {
    try (ScratchDirectory scratch = ScratchDirectory.create("pmsim-demo-");
        SimulatedDevice device =
            SampleDevice.boot(
                kept == null ? scratch.path().resolve("device") : kept.path(), platform)) {
      heading("Boot: the package manager scans its directories, in Android's order");
      prompt("boot");
      console.print(BootText.of(device, console.outStyle()));
      if (!bootOnly) {
        writeApks(scratch.path());
        tour(console.withDirectory(scratch.path()).withOneOutput(), device);
        console.print("\n" + whatNext());
      }
    }
  }

  private static void writeApks(Path directory) throws IOException {
    Files.write(directory.resolve("notes-1.apk"), SampleApps.NOTES.apk());
    Files.write(directory.resolve("notes-2.apk"), SampleApps.NOTES_2.apk());
    Files.write(directory.resolve("notes-2-other-key.apk"), SampleApps.NOTES_2_OTHER_KEY.apk());
  }

  private void tour(Console io, SimulatedDevice device) throws IOException {
    if (device.packageManager().getPackageInfo(NOTES).isPresent()) {
      device.uninstall(NOTES); // An earlier tour was cut short.
    }
    heading("Install: the app gets a uid, a data directory and compiled code");
    step(io, device, 0, "--diff install notes-1.apk");
    heading("An update that another key signed is refused");
    step(io, device, CommandFailure.FAILED, "--explain install -r notes-2-other-key.apk");
    heading("Update: the code is replaced, and the uid and data stay");
    step(io, device, 0, "--diff install -r notes-2.apk");
    heading("Resolve: which app opens this link?");
    String view = "shell am start -a android.intent.action.VIEW -d https://maps.example.com/";
    step(io, device, 0, "--explain " + view + "place/harbour");
    heading("Uninstall: code, data and record go");
    step(io, device, 0, "--diff pm uninstall " + NOTES);
  }

  private void step(Console io, SimulatedDevice device, int expected, String line)
      throws IOException {
    prompt(line);
    int status = Session.runOnLiveDevice(List.of(line.split(" ")), io, device);
    if (status != expected) {
      throw CommandFailure.failed("the demo stops here: that step ended with status " + status);
    }
  }

  private void heading(String text) {
    console.print((steps == 0 ? "" : "\n") + console.outStyle().bold(++steps + ". " + text));
  }

  private void prompt(String line) {
    console.print(console.outStyle().faint("$ pmsim ") + line);
  }

  private String whatNext() {
    return kept == null
        ? """
          That device is gone now. To make one of your own:
            pmsim init --api 34
            pmsim install your.apk
          Or keep this one: pmsim --root DIR demo
          """
        : "The device stays. Try: pmsim --root " + PlainText.of(kept.name()) + " serve";
  }
}
