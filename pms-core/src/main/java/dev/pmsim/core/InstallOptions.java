package dev.pmsim.core;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The parameters of an install or an install session. Immutable. */
public final class InstallOptions {
  // Assigned only on a fresh copy, before anyone else can see it.
  private Set<InstallFlag> flags = Set.of();
  private @Nullable String installer;
  private @Nullable Integer userId;
  private @Nullable String abi;
  private @Nullable String manifestDigest;
  private @Nullable String packageName;
  private boolean inherit;
  private long sizeBytes;

  private InstallOptions() {}

  public static InstallOptions of(InstallFlag... flags) {
    return new InstallOptions().with(flags);
  }

  /** Adds flags. */
  public InstallOptions with(InstallFlag... more) {
    Set<InstallFlag> all = EnumSet.noneOf(InstallFlag.class);
    all.addAll(flags);
    Collections.addAll(all, more);
    InstallOptions copy = copy();
    copy.flags = Collections.unmodifiableSet(all);
    return copy;
  }

  /** {@code -i}: the package to record as the installer. An app that installs is by default. */
  public InstallOptions withInstaller(String installerPackage) {
    InstallOptions copy = copy();
    copy.installer = installerPackage;
    return copy;
  }

  /**
   * {@code --user}. Without it the shell and root install for all users, and an app for its own.
   */
  public InstallOptions forUser(int id) {
    InstallOptions copy = copy();
    copy.userId = id;
    return copy;
  }

  /** {@code --abi}: use this ABI's native libraries. */
  public InstallOptions withAbi(String override) {
    InstallOptions copy = copy();
    copy.abi = override;
    return copy;
  }

  /** Fails the install with PACKAGE_CHANGED unless AndroidManifest.xml has this SHA-256, in hex. */
  public InstallOptions withManifestDigest(String sha256) {
    InstallOptions copy = copy();
    copy.manifestDigest = sha256;
    return copy;
  }

  /** {@code --pkg}: fails a session whose APKs are of another package. */
  public InstallOptions expectingPackage(String name) {
    InstallOptions copy = copy();
    copy.packageName = name;
    return copy;
  }

  /** {@code -p}: keeps those APKs of this installed package that the install does not replace. */
  public InstallOptions inheriting(String installedPackage) {
    InstallOptions copy = expectingPackage(installedPackage);
    copy.inherit = true;
    return copy;
  }

  /** {@code -S}: how many bytes a session will hold, so that lack of space shows at its start. */
  public InstallOptions withSize(long bytes) {
    InstallOptions copy = copy();
    copy.sizeBytes = bytes;
    return copy;
  }

  public Set<InstallFlag> flags() {
    return flags;
  }

  public boolean has(InstallFlag flag) {
    return flags.contains(flag);
  }

  public Optional<String> installer() {
    return Optional.ofNullable(installer);
  }

  public OptionalInt userId() {
    return userId == null ? OptionalInt.empty() : OptionalInt.of(userId);
  }

  public Optional<String> abi() {
    return Optional.ofNullable(abi);
  }

  public Optional<String> manifestDigest() {
    return Optional.ofNullable(manifestDigest);
  }

  public Optional<String> packageName() {
    return Optional.ofNullable(packageName);
  }

  public boolean inherits() {
    return inherit;
  }

  /** The announced size, or 0. */
  public long sizeBytes() {
    return sizeBytes;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ").add(flags.toString());
    installer().ifPresent(name -> text.add("installer=" + name));
    userId().ifPresent(id -> text.add("user=" + id));
    abi().ifPresent(name -> text.add("abi=" + name));
    packageName().ifPresent(name -> text.add((inherit ? "inherits=" : "package=") + name));
    return text.toString();
  }

  private InstallOptions copy() {
    InstallOptions copy = new InstallOptions();
    copy.flags = flags;
    copy.installer = installer;
    copy.userId = userId;
    copy.abi = abi;
    copy.manifestDigest = manifestDigest;
    copy.packageName = packageName;
    copy.inherit = inherit;
    copy.sizeBytes = sizeBytes;
    return copy;
  }
}
