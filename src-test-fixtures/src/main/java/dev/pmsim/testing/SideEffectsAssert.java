package dev.pmsim.testing;

import dev.pmsim.core.SideEffects;
import dev.pmsim.fs.FileChange;
import dev.pmsim.fs.Ownership;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Assertions on what an action changed. In a path, {@code *} stands for any part of one name and
 * {@code **} for anything, so {@code /data/app/**.apk} fits the layout of every level.
 */
public final class SideEffectsAssert extends KitAssert<SideEffectsAssert, SideEffects> {
  SideEffectsAssert(SideEffects actual) {
    super(actual, SideEffectsAssert.class);
  }

  /** Passes if a file, a directory or a link appeared at such a path. */
  public SideEffectsAssert added(String path) {
    return file(FileChange.Kind.ADDED, path);
  }

  /** Passes if something appeared at such a path with this owner, group and mode. */
  public SideEffectsAssert added(String path, Ownership ownership) {
    return check(
        changesAt(path).stream()
            .filter(change -> change.kind() == FileChange.Kind.ADDED)
            .anyMatch(change -> change.after().orElseThrow().ownership().equals(ownership)),
        () -> "Expected " + path + " to be added as " + ownership + files());
  }

  /** Passes if something at such a path went away. */
  public SideEffectsAssert removed(String path) {
    return file(FileChange.Kind.REMOVED, path);
  }

  /** Passes if the content, owner or mode of something at such a path changed. */
  public SideEffectsAssert changed(String path) {
    return file(FileChange.Kind.CHANGED, path);
  }

  /** Passes if nothing at such a path was added, removed or changed. */
  public SideEffectsAssert leftAlone(String path) {
    List<FileChange> changes = changesAt(path);
    return check(
        changes.isEmpty(),
        () -> "Expected " + path + " to be left alone, but found:" + Messages.lines(changes));
  }

  /**
   * Passes if a value in the package manager's records, such as {@code versionCode}, became this.
   */
  public SideEffectsAssert changedSetting(String subject, String name, Object newValue) {
    return check(
        subject().settings().stream()
            .filter(change -> change.subject().equals(subject) && change.name().equals(name))
            .anyMatch(change -> change.after().equals(Optional.of(newValue.toString()))),
        () ->
            "Expected "
                + name
                + " of "
                + subject
                + " to become "
                + newValue
                + ", but the changes to settings were:"
                + Messages.lines(actual.settings()));
  }

  /** Passes if installd got a request that starts with these words, such as {@code dexopt}. */
  public SideEffectsAssert ranInstalld(String firstWords) {
    return check(
        subject().installdCommands().stream()
            .anyMatch(request -> (request + " ").startsWith(firstWords + " ")),
        () ->
            "Expected installd to get \""
                + firstWords
                + "\", but its requests were:"
                + Messages.lines(actual.installdCommands()));
  }

  /** Passes if broadcasts with these actions were sent in this order, whatever came between. */
  public SideEffectsAssert broadcast(String action, String... laterActions) {
    List<String> expected = new ArrayList<>(List.of(laterActions));
    expected.add(0, action);
    int found = 0;
    for (String sent : actions()) {
      found += found < expected.size() && expected.get(found).equals(sent) ? 1 : 0;
    }
    return check(found == expected.size(), () -> "Expected, in order, " + expected + broadcasts());
  }

  /**
   * Passes if the broadcasts had exactly these actions in this order; with none, if none was sent.
   */
  public SideEffectsAssert broadcastExactly(String... actions) {
    List<String> expected = List.of(actions);
    return check(actions().equals(expected), () -> "Expected exactly " + expected + broadcasts());
  }

  /** Passes if no file and no setting changed, and nothing was broadcast. */
  public SideEffectsAssert changedNothing() {
    List<Object> all = new ArrayList<>(subject().files());
    all.addAll(actual.settings());
    all.addAll(actual.broadcasts());
    return check(all.isEmpty(), () -> "Expected no change, but found:" + Messages.lines(all));
  }

  private SideEffectsAssert file(FileChange.Kind kind, String path) {
    return check(
        changesAt(path).stream().anyMatch(change -> change.kind() == kind),
        () -> "Expected " + path + " to be " + kind.name().toLowerCase(Locale.ROOT) + files());
  }

  private List<FileChange> changesAt(String path) {
    return subject().files().stream().filter(each -> Wildcards.matches(path, each.path())).toList();
  }

  private List<String> actions() {
    return subject().broadcasts().stream()
        .map(each -> String.valueOf(each.intent().action()))
        .toList();
  }

  private String files() {
    return ", but the changes to files were:" + Messages.lines(actual.files());
  }

  private String broadcasts() {
    return ", but the broadcasts were:" + Messages.lines(actual.broadcasts());
  }
}
