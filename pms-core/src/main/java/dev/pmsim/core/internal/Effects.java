package dev.pmsim.core.internal;

import dev.pmsim.core.Broadcast;
import dev.pmsim.core.SettingChange;
import dev.pmsim.core.SideEffects;
import dev.pmsim.core.Subscription;
import dev.pmsim.core.internal.os.PlainText;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.StateDiff;
import dev.pmsim.fs.FileChange;
import dev.pmsim.fs.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;

/** The {@link SideEffects} of one action. */
record Effects(
    List<FileChange> files,
    List<SettingChange> settings,
    List<String> installdCommands,
    List<Broadcast> broadcasts)
    implements SideEffects {

  static Effects of(SimulatedDevice device, Runnable action) {
    device.awaitIdle();
    Snapshot filesBefore = device.files().snapshot();
    PackageState stateBefore = device.state();
    List<String> commands = Collections.synchronizedList(new ArrayList<>());
    List<Broadcast> broadcasts = Collections.synchronizedList(new ArrayList<>());
    Subscription toInstalld = device.onInstalld((request, reply) -> commands.add(request));
    Subscription toBroadcasts = device.onBroadcast(broadcasts::add);
    try (toInstalld;
        toBroadcasts) {
      action.run();
      device.awaitIdle();
    }
    return new Effects(
        filesBefore.changesTo(device.files().snapshot()),
        StateDiff.between(stateBefore, device.state()),
        List.copyOf(commands),
        List.copyOf(broadcasts));
  }

  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n").setEmptyValue("no side effects");
    files.forEach(change -> lines.add("file: " + PlainText.of(change.toString())));
    settings.forEach(change -> lines.add("setting: " + change));
    installdCommands.forEach(command -> lines.add("installd: " + PlainText.of(command)));
    broadcasts.forEach(broadcast -> lines.add("broadcast: " + broadcast));
    return lines.toString();
  }
}
