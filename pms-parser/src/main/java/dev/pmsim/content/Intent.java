package dev.pmsim.content;

import dev.pmsim.content.internal.IntentText;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable intent. The constants have Android's names and values.
 *
 * <pre>{@code
 * Intent.of(Intent.ACTION_VIEW).withData("https://example.com/").withCategory(Intent.CATEGORY_BROWSABLE)
 * }</pre>
 *
 * <p>Unlike Android's setters, {@link #withData} and {@link #withType} do not clear each other.
 */
public final class Intent {
  public static final String ACTION_MAIN = "android.intent.action.MAIN";
  public static final String ACTION_VIEW = "android.intent.action.VIEW";
  public static final String ACTION_EDIT = "android.intent.action.EDIT";
  public static final String ACTION_SEND = "android.intent.action.SEND";
  public static final String ACTION_SENDTO = "android.intent.action.SENDTO";
  public static final String ACTION_INSTALL_PACKAGE = "android.intent.action.INSTALL_PACKAGE";
  public static final String ACTION_UNINSTALL_PACKAGE = "android.intent.action.UNINSTALL_PACKAGE";
  public static final String ACTION_DELETE = "android.intent.action.DELETE";
  public static final String ACTION_BOOT_COMPLETED = "android.intent.action.BOOT_COMPLETED";
  public static final String ACTION_PACKAGE_ADDED = "android.intent.action.PACKAGE_ADDED";
  public static final String ACTION_PACKAGE_REMOVED = "android.intent.action.PACKAGE_REMOVED";
  public static final String ACTION_PACKAGE_REPLACED = "android.intent.action.PACKAGE_REPLACED";
  public static final String ACTION_PACKAGE_CHANGED = "android.intent.action.PACKAGE_CHANGED";
  public static final String ACTION_PACKAGE_RESTARTED = "android.intent.action.PACKAGE_RESTARTED";
  public static final String ACTION_PACKAGE_DATA_CLEARED =
      "android.intent.action.PACKAGE_DATA_CLEARED";
  public static final String ACTION_PACKAGE_FULLY_REMOVED =
      "android.intent.action.PACKAGE_FULLY_REMOVED";
  public static final String ACTION_PACKAGE_FIRST_LAUNCH =
      "android.intent.action.PACKAGE_FIRST_LAUNCH";
  public static final String ACTION_PACKAGE_NEEDS_VERIFICATION =
      "android.intent.action.PACKAGE_NEEDS_VERIFICATION";
  public static final String ACTION_PACKAGE_VERIFIED = "android.intent.action.PACKAGE_VERIFIED";
  public static final String ACTION_PACKAGES_SUSPENDED = "android.intent.action.PACKAGES_SUSPENDED";
  public static final String ACTION_PACKAGES_UNSUSPENDED =
      "android.intent.action.PACKAGES_UNSUSPENDED";
  public static final String ACTION_MY_PACKAGE_REPLACED =
      "android.intent.action.MY_PACKAGE_REPLACED";
  public static final String ACTION_UID_REMOVED = "android.intent.action.UID_REMOVED";
  public static final String ACTION_USER_ADDED = "android.intent.action.USER_ADDED";
  public static final String ACTION_USER_REMOVED = "android.intent.action.USER_REMOVED";
  public static final String ACTION_EXTERNAL_APPLICATIONS_AVAILABLE =
      "android.intent.action.EXTERNAL_APPLICATIONS_AVAILABLE";
  public static final String ACTION_EXTERNAL_APPLICATIONS_UNAVAILABLE =
      "android.intent.action.EXTERNAL_APPLICATIONS_UNAVAILABLE";

  public static final String CATEGORY_DEFAULT = "android.intent.category.DEFAULT";
  public static final String CATEGORY_BROWSABLE = "android.intent.category.BROWSABLE";
  public static final String CATEGORY_LAUNCHER = "android.intent.category.LAUNCHER";
  public static final String CATEGORY_HOME = "android.intent.category.HOME";
  public static final String CATEGORY_INFO = "android.intent.category.INFO";

  public static final String EXTRA_UID = "android.intent.extra.UID";
  public static final String EXTRA_REPLACING = "android.intent.extra.REPLACING";
  public static final String EXTRA_DATA_REMOVED = "android.intent.extra.DATA_REMOVED";
  public static final String EXTRA_DONT_KILL_APP = "android.intent.extra.DONT_KILL_APP";
  public static final String EXTRA_INSTALLER_PACKAGE_NAME =
      "android.intent.extra.INSTALLER_PACKAGE_NAME";
  public static final String EXTRA_RETURN_RESULT = "android.intent.extra.RETURN_RESULT";
  public static final String EXTRA_TEXT = "android.intent.extra.TEXT";
  public static final String EXTRA_CHANGED_COMPONENT_NAME =
      "android.intent.extra.changed_component_name";
  public static final String EXTRA_CHANGED_COMPONENT_NAME_LIST =
      "android.intent.extra.changed_component_name_list";
  public static final String EXTRA_CHANGED_PACKAGE_LIST =
      "android.intent.extra.changed_package_list";
  public static final String EXTRA_CHANGED_UID_LIST = "android.intent.extra.changed_uid_list";
  public static final String EXTRA_USER_HANDLE = "android.intent.extra.user_handle";

  public static final int FLAG_GRANT_READ_URI_PERMISSION = 0x00000001;
  public static final int FLAG_EXCLUDE_STOPPED_PACKAGES = 0x00000010;
  public static final int FLAG_INCLUDE_STOPPED_PACKAGES = 0x00000020;
  public static final int FLAG_ACTIVITY_NEW_TASK = 0x10000000;
  public static final int FLAG_RECEIVER_REGISTERED_ONLY = 0x40000000;

  private final @Nullable String action;
  private final @Nullable Uri data;
  private final @Nullable String type;
  private final List<String> categories;
  private final @Nullable String packageName;
  private final @Nullable ComponentName component;
  private final int flags;
  private final Map<String, @Nullable Object> extras;

  private Intent(
      @Nullable String action,
      @Nullable Uri data,
      @Nullable String type,
      List<String> categories,
      @Nullable String packageName,
      @Nullable ComponentName component,
      int flags,
      Map<String, @Nullable Object> extras) {
    this.action = action;
    this.data = data;
    this.type = type;
    this.categories = categories;
    this.packageName = packageName;
    this.component = component;
    this.flags = flags;
    this.extras = extras;
  }

  /** Returns an intent with nothing set. */
  public static Intent empty() {
    return new Intent(null, null, null, List.of(), null, null, 0, Map.of());
  }

  /** Returns an intent with only an action. */
  public static Intent of(String action) {
    return empty().withAction(action);
  }

  /** Returns a copy with this action. */
  public Intent withAction(@Nullable String action) {
    return new Intent(action, data, type, categories, packageName, component, flags, extras);
  }

  /** Returns a copy with this data. */
  public Intent withData(@Nullable Uri data) {
    return new Intent(action, data, type, categories, packageName, component, flags, extras);
  }

  /** Returns a copy whose data is the parsed {@code uri}. */
  public Intent withData(String uri) {
    return withData(Uri.parse(uri));
  }

  /** Returns a copy with this MIME type, which is not normalised. */
  public Intent withType(@Nullable String type) {
    return new Intent(action, data, type, categories, packageName, component, flags, extras);
  }

  /** Returns a copy that also has this category. */
  public Intent withCategory(String category) {
    if (categories.contains(category)) {
      return this;
    }
    List<String> more = new ArrayList<>(categories);
    more.add(category);
    return new Intent(action, data, type, List.copyOf(more), packageName, component, flags, extras);
  }

  /** Returns a copy that resolves only within this package. */
  public Intent withPackage(@Nullable String packageName) {
    return new Intent(action, data, type, categories, packageName, component, flags, extras);
  }

  /** Returns a copy that names its target, so that no filter is consulted. */
  public Intent withComponent(@Nullable ComponentName component) {
    return new Intent(action, data, type, categories, packageName, component, flags, extras);
  }

  /** Returns a copy with exactly these flags. */
  public Intent withFlags(int flags) {
    return new Intent(action, data, type, categories, packageName, component, flags, extras);
  }

  /** Returns a copy that also has this extra. Give an array as an immutable list. */
  public Intent withExtra(String name, @Nullable Object value) {
    Map<String, @Nullable Object> more = new LinkedHashMap<>(extras);
    more.put(name, value);
    return new Intent(
        action,
        data,
        type,
        categories,
        packageName,
        component,
        flags,
        Collections.unmodifiableMap(more));
  }

  /** Returns the action, or null. */
  public @Nullable String action() {
    return action;
  }

  /** Returns the data, or null. */
  public @Nullable Uri data() {
    return data;
  }

  /** Returns the data's scheme, or null. */
  public @Nullable String scheme() {
    return data == null ? null : data.scheme();
  }

  /** Returns the explicit MIME type, or null. */
  public @Nullable String type() {
    return type;
  }

  /** Returns the distinct categories, in the order they were added. */
  public List<String> categories() {
    return categories;
  }

  /** Returns the package that resolution is limited to, or null. */
  public @Nullable String packageName() {
    return packageName;
  }

  /** Returns the explicit target, or null. */
  public @Nullable ComponentName component() {
    return component;
  }

  /** Returns the {@code FLAG_} bits. */
  public int flags() {
    return flags;
  }

  /** Returns the extras, in the order they were added. */
  public Map<String, @Nullable Object> extras() {
    return extras;
  }

  /** Returns whether stopped packages are left out. Including them wins over excluding them. */
  public boolean isExcludingStopped() {
    return (flags & (FLAG_EXCLUDE_STOPPED_PACKAGES | FLAG_INCLUDE_STOPPED_PACKAGES))
        == FLAG_EXCLUDE_STOPPED_PACKAGES;
  }

  /** Returns whether the two resolve alike: all but flags and extras is the same. */
  public boolean filterEquals(Intent other) {
    return Objects.equals(action, other.action)
        && Objects.equals(data, other.data)
        && Objects.equals(type, other.type)
        && Objects.equals(packageName, other.packageName)
        && Objects.equals(component, other.component)
        && Set.copyOf(categories).equals(Set.copyOf(other.categories));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Intent that
        && filterEquals(that)
        && flags == that.flags
        && extras.equals(that.extras);
  }

  @Override
  public int hashCode() {
    return Objects.hash(action, data, type, Set.copyOf(categories), packageName, component, flags);
  }

  /** Returns Android's {@code Intent { act=... }}, as the default API level prints it. */
  @Override
  public String toString() {
    return IntentText.of(this, new Platform(Platform.DEFAULT_API));
  }
}
