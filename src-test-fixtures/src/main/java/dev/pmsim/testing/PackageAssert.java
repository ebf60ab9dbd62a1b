package dev.pmsim.testing;

import dev.pmsim.core.ApplicationInfo;
import dev.pmsim.core.PackageInfo;
import dev.pmsim.signing.Signature;
import dev.pmsim.signing.TestKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Assertions on one package. */
public final class PackageAssert extends KitAssert<PackageAssert, PackageInfo> {
  PackageAssert(PackageInfo actual) {
    super(actual, PackageAssert.class);
  }

  /** Passes if it has this version code. */
  public PackageAssert atVersion(long versionCode) {
    return has("version", subject().versionCode(), versionCode);
  }

  /** Passes if it runs as this uid. */
  public PackageAssert withUid(int uid) {
    return has("uid", app().uid(), uid);
  }

  /** Passes if this package is recorded as its installer. */
  public PackageAssert installedBy(String installer) {
    return has("installer", subject().installerPackageName().orElse("none"), installer);
  }

  /** Passes if its present signers are exactly the test keys of these names. */
  public PackageAssert signedBy(String... keyNames) {
    Set<Signature> expected = new HashSet<>();
    for (String name : keyNames) {
      expected.add(TestKey.named(name).signature());
    }
    List<Signature> signers = subject().signingDetails().signatures();
    return check(
        expected.equals(new HashSet<>(signers)),
        () ->
            to("be signed by " + List.of(keyNames))
                + ", but its signers are:"
                + Messages.lines(signers));
  }

  /** Passes if exactly these splits are installed, in any order. */
  public PackageAssert withSplits(String... names) {
    return has("splits", new TreeSet<>(subject().splitNames()), new TreeSet<>(List.of(names)));
  }

  /** Passes if it holds all these permissions. */
  public PackageAssert isGranted(String permission, String... more) {
    return granted(true, permission, more);
  }

  /** Passes if it holds none of these permissions. */
  public PackageAssert isNotGranted(String permission, String... more) {
    return granted(false, permission, more);
  }

  /** Passes if its code is somewhere below this directory, such as {@code /data/app}. */
  public PackageAssert hasCodeUnder(String directory) {
    return is(
        app().codePath().startsWith(directory.endsWith("/") ? directory : directory + "/"),
        "have its code under " + directory);
  }

  /** Passes if it is a system app, updated or not. */
  public PackageAssert isSystem() {
    return is(app().isSystem(), "be a system app");
  }

  /** Passes if it is an ordinary app. */
  public PackageAssert isNotSystem() {
    return is(!app().isSystem(), "be an ordinary app");
  }

  /** Passes if it is an update that hides a system app. */
  public PackageAssert isUpdatedSystemApp() {
    return is(app().isUpdatedSystemApp(), "be an updated system app");
  }

  /** Passes if it is a privileged system app. */
  public PackageAssert isPrivileged() {
    return is(app().isPrivileged(), "be privileged");
  }

  /** Passes if its code is on the SD card. */
  public PackageAssert isOnSdCard() {
    return is(app().isOnSdCard(), "be on the SD card");
  }

  /** Passes if neither its manifest nor its setting disables it. */
  public PackageAssert isEnabled() {
    return enabled(true);
  }

  /** Passes if its manifest or its setting disables it. */
  public PackageAssert isDisabled() {
    return enabled(false);
  }

  private PackageAssert enabled(boolean expected) {
    return check(
        app().isEnabled() == expected,
        () ->
            to(expected ? "be enabled" : "be disabled")
                + ", but it is not; its setting is "
                + app().enabledSetting());
  }

  private PackageAssert granted(boolean expected, String first, String... more) {
    Set<String> held = subject().grantedPermissions();
    List<String> wrong = new ArrayList<>(List.of(more));
    wrong.add(0, first);
    wrong.removeIf(permission -> held.contains(permission) == expected);
    return check(
        wrong.isEmpty(),
        () ->
            to((expected ? "hold " : "lack ") + String.join(", ", wrong))
                + "\nIt requests:"
                + Messages.lines(actual.requestedPermissions())
                + "\nIt holds:"
                + Messages.lines(held));
  }

  private PackageAssert is(boolean holds, String what) {
    return check(holds, () -> to(what) + ", but its code is at " + app().codePath());
  }

  private PackageAssert has(String what, Object found, Object expected) {
    return checkEqual("the " + what + " of " + actual.packageName(), found, expected);
  }

  private String to(String what) {
    return "Expected " + actual.packageName() + " to " + what;
  }

  private ApplicationInfo app() {
    return subject().applicationInfo();
  }
}
