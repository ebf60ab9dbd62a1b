package dev.pmsim.core.internal.commit;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.core.internal.os.Rows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The chores that the device owes, kept in the simulator's private state. Whatever the file lists
 * when the power fails is done at the next boot. So while an operation runs it lists how to undo
 * it, and one atomic write replaces that with how to finish it: the commit point.
 */
final class Journal {
  private static final String FILE = "journal";

  private final DeviceContext device;
  private final Trash trash;
  private List<Chore> chores = new ArrayList<>();

  Journal(DeviceContext device, Trash trash) throws IOException {
    this.device = device;
    this.trash = trash;
    for (List<String> row : Rows.decode(device.files().state().read(FILE), 3)) {
      try {
        chores.add(new Chore(Chore.Kind.valueOf(row.get(0)), row.get(1), row.get(2)));
      } catch (IllegalArgumentException e) {
        throw new IOException(
            ".pmsim/"
                + FILE
                + " lists unknown work ("
                + row.get(0)
                + "); delete it to boot without that",
            e);
      }
    }
  }

  List<Chore> chores() {
    return List.copyOf(chores);
  }

  void replaceWith(List<Chore> next) throws IOException {
    if (next.isEmpty() && chores.isEmpty()) {
      return;
    }
    List<List<String>> rows = new ArrayList<>();
    for (Chore chore : next) {
      rows.add(List.of(chore.kind().name(), chore.subject(), chore.detail()));
    }
    if (rows.isEmpty()) {
      device.files().state().delete(FILE);
    } else {
      device.files().state().write(FILE, Rows.encode(rows));
    }
    chores = new ArrayList<>(next);
  }

  /**
   * Does each chore but the postponed ones. Those that fail stay owed.
   *
   * @throws IOException if one of those leaves the settings files unusable
   */
  void settle(List<Chore> postponed) throws IOException {
    List<Chore> left = new ArrayList<>();
    for (Chore chore : chores) {
      if (postponed.stream().anyMatch(chore::isSameAs) || !tryTo(chore)) {
        left.add(chore);
      }
    }
    replaceWith(left);
    for (Chore chore : left) {
      if (chore.isBlocking()) {
        throw new IOException(chore.subject() + " could not be tidied up");
      }
    }
  }

  private boolean tryTo(Chore chore) {
    // A second try gets past a fault that passes, such as installd being restarted.
    for (int tries = 0; tries < 2; tries++) {
      try {
        chore.run(device, trash);
        return true;
      } catch (IOException | InstallerException e) {
        device.log().warn("Could not " + chore + ": " + e.getMessage());
      }
    }
    return false;
  }
}
