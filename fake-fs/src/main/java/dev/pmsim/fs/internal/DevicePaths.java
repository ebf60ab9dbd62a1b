package dev.pmsim.fs.internal;

import java.util.ArrayList;
import java.util.List;

/** Device paths as text. Nothing here looks at a file. */
public final class DevicePaths {
  private DevicePaths() {}

  public static String child(String directory, String name) {
    return directory.endsWith("/") ? directory + name : directory + "/" + name;
  }

  /** The directory that holds a path; "/" is its own parent. */
  public static String parent(String path) {
    int slash = path.lastIndexOf('/');
    return slash <= 0 ? "/" : path.substring(0, slash);
  }

  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Whether a path is this directory or lies below it. */
  public static boolean isWithin(String path, String directory) {
    return path.startsWith(directory)
        && (path.length() == directory.length()
            || directory.endsWith("/")
            || path.charAt(directory.length()) == '/');
  }

  /** The non-empty parts between slashes. */
  public static List<String> parts(String path) {
    List<String> parts = new ArrayList<>();
    for (int start = 0; start < path.length(); ) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      if (end > start) {
        parts.add(path.substring(start, end));
      }
      start = end + 1;
    }
    return parts;
  }

  /** An absolute path without ".", ".." or spare slashes. The parent of "/" is "/". */
  public static String normalize(String path) {
    String result = "/";
    for (String part : parts(path)) {
      if (part.equals("..")) {
        result = parent(result);
      } else if (!part.equals(".")) {
        result = child(result, part);
      }
    }
    return result;
  }
}
