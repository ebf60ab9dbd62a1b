package dev.pmsim.testing;

import dev.pmsim.fs.DeviceFileException;
import dev.pmsim.fs.DeviceFiles;
import dev.pmsim.fs.FileStat;

/** Assertions on a file, a directory or a link of a device. */
public final class DeviceFileAssert extends KitAssert<DeviceFileAssert, FileStat> {
  private final DeviceFiles files;

  DeviceFileAssert(FileStat actual, DeviceFiles files) {
    super(actual, DeviceFileAssert.class);
    this.files = files;
  }

  /** Passes if this uid owns it. */
  public DeviceFileAssert ownedBy(int uid) {
    return checkEqual("the owner of " + actual.path(), actual.uid(), uid);
  }

  /** Passes if it belongs to this group. */
  public DeviceFileAssert inGroup(int gid) {
    return checkEqual("the group of " + actual.path(), actual.gid(), gid);
  }

  /** Passes if it has these permission bits, such as {@code 0644}. */
  public DeviceFileAssert withMode(int mode) {
    return checkEqual("the mode of " + actual.path(), octal(actual.mode()), octal(mode));
  }

  /** Passes if it is a directory. */
  public DeviceFileAssert isDirectory() {
    return checkEqual(actual.path(), actual.kind(), FileStat.Kind.DIRECTORY);
  }

  /** Passes if it is a symbolic link with this target. */
  public DeviceFileAssert linksTo(String target) {
    checkEqual(actual.path(), actual.kind(), FileStat.Kind.SYMLINK);
    return checkEqual("the target of " + actual.path(), actual.linkTarget().orElseThrow(), target);
  }

  /** Passes if its whole content is this UTF-8 text. */
  public DeviceFileAssert withText(String text) {
    return checkEqual("the text of " + actual.path(), text(), text);
  }

  /** Passes if its content has this UTF-8 text in it. */
  public DeviceFileAssert containing(String part) {
    String text = text();
    return check(
        text.contains(part),
        () ->
            "Expected \""
                + part
                + "\" in "
                + actual.path()
                + ", which says:"
                + Messages.indented(text));
  }

  private String text() {
    try {
      return files.readText(actual.path());
    } catch (DeviceFileException e) {
      throw failure("Expected to read text, but: %s", e.getMessage());
    }
  }

  private static String octal(int mode) {
    return "0" + Integer.toOctalString(mode);
  }
}
