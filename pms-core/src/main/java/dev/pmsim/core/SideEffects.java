package dev.pmsim.core;

import dev.pmsim.fs.FileChange;
import java.util.List;

/** What an action changed on a device. Immutable. */
public interface SideEffects {
  /** Files added, removed and changed, with their owners and modes, sorted by path. */
  List<FileChange> files();

  /** Changes to the package manager's records. */
  List<SettingChange> settings();

  /** Each request to installd as it went over the socket, such as {@code rmdex /data/app/a.apk}. */
  List<String> installdCommands();

  List<Broadcast> broadcasts();
}
