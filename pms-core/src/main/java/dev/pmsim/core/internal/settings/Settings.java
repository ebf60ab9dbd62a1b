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
import java.util.Set;
import java.util.function.Consumer;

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
   * @param keptAside told of each damaged file, of which the trash has a copy
   */
  public Restored readLP(Consumer<String> keptAside) throws IOException {
    Copies copies = new Copies(files, platform, keptAside);
    SettingsFile packages = SettingsFile.packages(platform);
    Restored restored = copies.readBest(packages, this::readPackages);
    if (restored == null) {
      boolean damaged = files.exists(packages.path());
      restored =
          new Restored(new PackageState(), damaged ? Condition.DAMAGED : Condition.FIRST_BOOT);
      restored.state().put(User.OWNER);
    }
    PackageState state = restored.state();
    if (platform.has(RESTRICTIONS_FILE)) {
      state = readUsers(state, copies);
    } else if (platform.has(STOPPED_STATE)) {
      state = merge(state, SettingsFile.stopped(platform), copies, RestrictionsXml::readStopped);
    }
    return new Restored(state, restored.condition());
  }

  private Restored readPackages(XmlElement root) throws DamagedFileException {
    boolean sameLevel = PackagesXmlReader.levelOf(root) == platform.api();
    return new Restored(
        PackagesXmlReader.read(root), sameLevel ? Condition.WHOLE : Condition.UPGRADED);
  }

  private PackageState readUsers(PackageState packages, Copies copies) throws IOException {
    List<Integer> listed = copies.readBest(SettingsFile.userList(), UsersXml::readList);
    PackageState state = packages;
    for (int id : listed != null ? listed : UsersXml.idsOnDisk(files)) {
      if (id > 0) {
        state.put(new User(id, "", 0, Set.of(), List.of()));
      }
    }
    for (int id : state.userIds()) {
      state =
          merge(state, SettingsFile.user(id), copies, (root, to) -> UsersXml.read(root, id, to));
      state =
          merge(
              state,
              SettingsFile.restrictions(platform, id),
              copies,
              (root, to) -> RestrictionsXml.read(root, id, to));
      if (platform.has(RUNTIME_PERMISSIONS)) {
        Merger grants = new RuntimePermissionsXml(platform, id)::read;
        state = merge(state, SettingsFile.runtimePermissions(platform, id), copies, grants);
      }
    }
    return state;
  }

  /** Returns the state with all of the file in it, or, if the file is no use, with none. */
  private static PackageState merge(
      PackageState state, SettingsFile file, Copies copies, Merger merger) throws IOException {
    PackageState merged =
        copies.readBest(
            file,
            root -> {
              PackageState draft = state.draft();
              merger.read(root, draft);
              return draft;
            });
    return merged == null ? state : merged;
  }
}
