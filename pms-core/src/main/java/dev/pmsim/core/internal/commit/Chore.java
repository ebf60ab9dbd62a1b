package dev.pmsim.core.internal.commit;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.installer.Installer;
import dev.pmsim.core.internal.installer.InstallerException;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;

/** A piece of file work that can be written down, and done again if it was interrupted. */
public record Chore(Kind kind, String subject, String detail) {
  /** The names are stored in the journal. */
  public enum Kind {
    DELETE,
    REMOVE_CODE_DIR,
    REMOVE_DEX,
    DESTROY_DATA,
    CLEAR_CODE_CACHE,
    REMOVE_USER,
    TRASH_FOREIGN,
    DELETE_SETTINGS,
    MOVE_SETTINGS
  }

  public static Chore delete(String path) {
    return new Chore(Kind.DELETE, path, "");
  }

  /** Has installd delete a code directory, as it holds compiled code of other owners. */
  public static Chore removeCodeDir(String directory) {
    return new Chore(Kind.REMOVE_CODE_DIR, directory, "");
  }

  public static Chore removeDex(String apk, String isa) {
    return new Chore(Kind.REMOVE_DEX, apk, isa);
  }

  public static Chore destroyData(String packageName, int userId) {
    return new Chore(Kind.DESTROY_DATA, packageName, Integer.toString(userId));
  }

  /** Drops what an app compiled for itself, as that belongs to its old code. */
  public static Chore clearCodeCache(String packageName, int userId) {
    return new Chore(Kind.CLEAR_CODE_CACHE, packageName, Integer.toString(userId));
  }

  public static Chore removeUser(int userId) {
    return new Chore(Kind.REMOVE_USER, Integer.toString(userId), "");
  }

  /** Moves a tree that is about to be deleted to the trash, if a person put any of it there. */
  public static Chore trashForeign(String path) {
    return new Chore(Kind.TRASH_FOREIGN, path, "");
  }

  static Chore deleteSettings(String path) {
    return new Chore(Kind.DELETE_SETTINGS, path, "");
  }

  /** Renames a file over another, if it is still there. */
  static Chore moveSettings(String from, String to) {
    return new Chore(Kind.MOVE_SETTINGS, from, to);
  }

  /** Whether the settings files cannot be trusted, or written, until this is done. */
  boolean isBlocking() {
    return kind == Kind.DELETE_SETTINGS || kind == Kind.MOVE_SETTINGS;
  }

  boolean isSameAs(Chore other) {
    return kind == other.kind && subject.equals(other.subject) && detail.equals(other.detail);
  }

  @Override
  public String toString() {
    return (kind + " " + subject + " " + detail).trim();
  }

  void run(DeviceContext device, Trash trash) throws IOException, InstallerException {
    FileStore files = device.files();
    Installer installer = device.installer();
    switch (kind) {
      case DELETE, DELETE_SETTINGS -> files.deleteTree(subject);
      case REMOVE_CODE_DIR -> installer.removeCodeDir(subject);
      case REMOVE_DEX -> installer.removeDex(subject, detail);
      case DESTROY_DATA -> installer.destroyAppData(subject, Integer.parseInt(detail));
      case CLEAR_CODE_CACHE -> installer.clearCodeCache(subject, Integer.parseInt(detail));
      case REMOVE_USER -> installer.removeUser(Integer.parseInt(subject));
      case TRASH_FOREIGN -> trash.keepIfForeign(subject);
      case MOVE_SETTINGS -> {
        if (files.exists(subject)) {
          files.rename(subject, detail);
        }
      }
    }
  }
}
