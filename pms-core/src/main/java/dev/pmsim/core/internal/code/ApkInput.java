package dev.pmsim.core.internal.code;

import dev.pmsim.fs.internal.ContentNotes;
import dev.pmsim.fs.internal.FileStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * An APK to read.
 *
 * @param content its bytes, on the host or on the device
 * @param name what messages call it
 * @param notes what earlier installs of the same bytes found in them
 */
public record ApkInput(Path content, String name, ContentNotes notes) {
  public ApkInput(Path content, String name) {
    this(content, name, ContentNotes.NONE);
  }

  public static ApkInput onDevice(FileStore files, String path) throws IOException {
    return new ApkInput(files.contentOf(path), path, files.notesOn(path));
  }

  public static List<ApkInput> onDevice(FileStore files, List<String> paths) throws IOException {
    List<ApkInput> inputs = new ArrayList<>();
    for (String path : paths) {
      inputs.add(onDevice(files, path));
    }
    return inputs;
  }

  public static List<String> names(List<ApkInput> apks) {
    List<String> names = new ArrayList<>();
    for (ApkInput apk : apks) {
      names.add(apk.name);
    }
    return List.copyOf(names);
  }

  public String fileName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  public static long totalSize(List<ApkInput> apks) throws IOException {
    long total = 0;
    for (ApkInput apk : apks) {
      total += Files.size(apk.content);
    }
    return total;
  }
}
