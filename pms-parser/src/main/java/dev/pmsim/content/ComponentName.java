package dev.pmsim.content;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Names an activity, receiver, service or provider.
 *
 * @param packageName the package that declares the component
 * @param className its fully qualified class name
 */
public record ComponentName(String packageName, String className)
    implements Comparable<ComponentName> {

  public ComponentName {
    Objects.requireNonNull(packageName, "packageName");
    Objects.requireNonNull(className, "className");
  }

  /** Reads {@code pkg/a.b.Class} or {@code pkg/.Class}; returns null if the text is neither. */
  public static @Nullable ComponentName unflattenFromString(String text) {
    int slash = text.indexOf('/');
    if (slash < 0 || slash == text.length() - 1) {
      return null;
    }
    String packageName = text.substring(0, slash);
    String className = text.substring(slash + 1);
    return new ComponentName(
        packageName, className.startsWith(".") ? packageName + className : className);
  }

  /** Returns {@code .Class} for a class inside the package's name, otherwise the whole name. */
  public String shortClassName() {
    return className.startsWith(packageName) && className.startsWith(".", packageName.length())
        ? className.substring(packageName.length())
        : className;
  }

  /** Returns {@code pkg/pkg.Class}. */
  public String flattenToString() {
    return packageName + "/" + className;
  }

  /** Returns {@code pkg/.Class}. */
  public String flattenToShortString() {
    return packageName + "/" + shortClassName();
  }

  /** Returns {@code {pkg/pkg.Class}}. */
  public String toShortString() {
    return "{" + flattenToString() + "}";
  }

  @Override
  public int compareTo(ComponentName other) {
    int byPackage = packageName.compareTo(other.packageName);
    return byPackage != 0 ? byPackage : className.compareTo(other.className);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComponentName that
        && packageName.equals(that.packageName)
        && className.equals(that.className);
  }

  /** Android's formula, on which the order of its hashed collections depends. */
  @Override
  public int hashCode() {
    return packageName.hashCode() + className.hashCode();
  }

  @Override
  public String toString() {
    return "ComponentInfo" + toShortString();
  }
}
