package dev.pmsim.core.internal.settings;

import static dev.pmsim.platform.internal.Rule.RESTRICTIONS_FILE;
import static dev.pmsim.platform.internal.Rule.RUNTIME_PERMISSIONS;
import static dev.pmsim.platform.internal.Rule.STOPPED_STATE;

import dev.pmsim.core.internal.DeviceContext;
import dev.pmsim.core.internal.state.PackageState;
import dev.pmsim.core.internal.state.User;
import dev.pmsim.fs.internal.FileStore;
import dev.pmsim.platform.internal.Platform;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a state into the level's settings files, and those files back into a state. */
public final class Settings {
  /** How the files were found at boot. */
  public enum Condition {
    WHOLE,
    /** There is no packages.xml. */
    FIRST_BOOT,
    /** Another API level wrote them. */
    UPGRADED,
    /** packages.xml could not be read, so the records have to be rebuilt from the disk. */
    DAMAGED
  }

  /** What {@link #readLP} found. */
  public record Restored(PackageState state, Condition condition) {}

  private interface Reader<T> {
    T read(XmlElement root) throws DamagedFileException;
  }

  private interface Merger {
    void read(XmlElement root, PackageState into) throws DamagedFileException;
  }

  private final FileStore files;
  private final Platform platform;
  private final String fingerprint;

  public Settings(DeviceContext device) {
    this.files = device.files();
    this.platform = device.platform();
    this.fingerprint = device.properties().fingerprint();
  }

  /** Returns the content of every file that the state is kept in, packages.xml first. */
  public Map<SettingsFile, byte[]> writeLP(PackageState state) {
    Map<SettingsFile, byte[]> all = new LinkedHashMap<>();
    all.put(SettingsFile.packages(platform), PackagesXmlWriter.write(state, platform, fingerprint));
    if (!platform.has(RESTRICTIONS_FILE)) {
      if (platform.has(STOPPED_STATE)) {
        all.put(SettingsFile.stopped(platform), RestrictionsXml.writeStopped(state, platform));
      }
      return all;
    }
    all.put(SettingsFile.userList(), UsersXml.writeList(state, platform));
    for (User user : state.users.values()) {
      int id = user.id();
      all.put(SettingsFile.user(id), UsersXml.write(user, platform));
      all.put(
          SettingsFile.restrictions(platform, id), RestrictionsXml.write(state, user, platform));
      if (platform.has(RUNTIME_PERMISSIONS)) {
        byte[] content = new RuntimePermissionsXml(platform, id).write(state, fingerprint);
        all.put(SettingsFile.runtimePermissions(platform, id), content);
      }
    }
    return all;
  }

  /**
   * Reads the files into a state that can still be changed.
   *
   * @param keptAside told of each damaged file, which is moved to the trash
   */
  public Restored readLP(Consumer<String> keptAside) throws IOException {
    SettingsFile packages = SettingsFile.packages(platform);
    boolean existed = files.exists(packages.path()) || files.exists(packages.backup());
    Restored restored = read(packages, keptAside, this::readPackages);
    if (restored == null) {
      restored =
          new Restored(new PackageState(), existed ? Condition.DAMAGED : Condition.FIRST_BOOT);
      restored.state().put(User.OWNER);
    }
    PackageState state = restored.state();
    if (platform.has(RESTRICTIONS_FILE)) {
      state = readUsers(state, keptAside);
    } else {
      state = merge(state, SettingsFile.stopped(platform), keptAside, RestrictionsXml::readStopped);
    }
    return new Restored(state, restored.condition());
  }

  private Restored readPackages(XmlElement root) throws DamagedFileException {
    boolean sameLevel = PackagesXmlReader.levelOf(root) == platform.api();
    return new Restored(
        PackagesXmlReader.read(root), sameLevel ? Condition.WHOLE : Condition.UPGRADED);
  }

  private PackageState readUsers(PackageState packages, Consumer<String> keptAside)
      throws IOException {
    PackageState state = merge(packages, SettingsFile.userList(), keptAside, UsersXml::readList);
    for (int id : state.userIds()) {
      state =
          merge(state, SettingsFile.user(id), keptAside, (root, to) -> UsersXml.read(root, id, to));
      state =
          merge(
              state,
              SettingsFile.restrictions(platform, id),
              keptAside,
              (root, to) -> RestrictionsXml.read(root, id, to));
      state =
          merge(
              state,
              SettingsFile.runtimePermissions(platform, id),
              keptAside,
              new RuntimePermissionsXml(platform, id)::read);
    }
    return state;
  }

  /** Returns the state with all of the file in it, or, if the file is no use, with none. */
  private PackageState merge(
      PackageState state, SettingsFile file, Consumer<String> keptAside, Merger merger)
      throws IOException {
    PackageState merged =
        read(
            file,
            keptAside,
            root -> {
              PackageState draft = state.draft();
              merger.read(root, draft);
              return draft;
            });
    return merged == null ? state : merged;
  }

  private <T> @Nullable T read(SettingsFile file, Consumer<String> keptAside, Reader<T> reader)
      throws IOException {
    if (files.exists(file.backup())) {
      // The write that made it never finished, so the file itself is not worth reading.
      files.rename(file.backup(), file.path());
    }
    List<String> copies =
        file.hasReserveCopy(platform)
            ? List.of(file.path(), file.reserveCopy())
            : List.of(file.path());
    for (String path : copies) {
      try {
        if (files.exists(path)) {
          return reader.read(XmlElement.read(files.readBytes(path), file.rootTag()));
        }
      } catch (DamagedFileException e) {
        String kept = files.moveToTrash(path);
        keptAside.accept(path + " is damaged (" + e.getMessage() + ") and is kept in " + kept);
      }
    }
    return null;
  }
}
