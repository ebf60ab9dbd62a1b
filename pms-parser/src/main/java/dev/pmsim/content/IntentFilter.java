package dev.pmsim.content;

import dev.pmsim.content.internal.FilterMatcher;
import dev.pmsim.content.internal.IntentText;
import dev.pmsim.platform.internal.Platform;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An immutable {@code <intent-filter>}. The constants have Android's names and values. */
public final class IntentFilter {
  public static final int MATCH_CATEGORY_MASK = 0xfff0000;
  public static final int MATCH_ADJUSTMENT_NORMAL = 0x8000;
  public static final int MATCH_CATEGORY_EMPTY = 0x100000;
  public static final int MATCH_CATEGORY_SCHEME = 0x200000;
  public static final int MATCH_CATEGORY_HOST = 0x300000;
  public static final int MATCH_CATEGORY_PORT = 0x400000;
  public static final int MATCH_CATEGORY_PATH = 0x500000;
  public static final int MATCH_CATEGORY_SCHEME_SPECIFIC_PART = 0x580000;
  public static final int MATCH_CATEGORY_TYPE = 0x600000;

  public static final int NO_MATCH_TYPE = -1;
  public static final int NO_MATCH_DATA = -2;
  public static final int NO_MATCH_ACTION = -3;
  public static final int NO_MATCH_CATEGORY = -4;

  /**
   * A host and port that a filter accepts.
   *
   * @param host compared without regard to case; a leading {@code *} stands for any prefix
   * @param port negative for any port
   */
  public record Authority(String host, int port) {
    @Override
    public String toString() {
      return port < 0 ? host : host + ":" + port;
    }
  }

  private final List<String> actions;
  private final List<String> categories;
  private final List<String> schemes;
  private final List<PatternMatcher> schemeSpecificParts;
  private final List<Authority> authorities;
  private final List<PatternMatcher> paths;
  private final List<UriRelativeFilterGroup> uriGroups;
  private final List<String> types;
  private final int priority;
  private final int order;
  private final boolean autoVerify;
  private final @Nullable String label;

  private IntentFilter(Builder builder) {
    actions = List.copyOf(builder.actions);
    categories = List.copyOf(builder.categories);
    schemes = List.copyOf(builder.schemes);
    schemeSpecificParts = List.copyOf(builder.schemeSpecificParts);
    authorities = List.copyOf(builder.authorities);
    paths = List.copyOf(builder.paths);
    uriGroups = List.copyOf(builder.uriGroups);
    types = List.copyOf(builder.types);
    priority = builder.priority;
    order = builder.order;
    autoVerify = builder.autoVerify;
    label = builder.label;
  }

  /** Starts an empty filter. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts a filter from this one. */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.actions.addAll(actions);
    builder.categories.addAll(categories);
    builder.schemes.addAll(schemes);
    builder.schemeSpecificParts.addAll(schemeSpecificParts);
    builder.authorities.addAll(authorities);
    builder.paths.addAll(paths);
    builder.uriGroups.addAll(uriGroups);
    builder.types.addAll(types);
    return builder.priority(priority).order(order).autoVerify(autoVerify).label(label);
  }

  /**
   * Matches as the default API level does. The intent's package and component play no part.
   *
   * @return a {@code MATCH_CATEGORY_} value plus {@link #MATCH_ADJUSTMENT_NORMAL}, or a negative
   *     {@code NO_MATCH_} value
   */
  public int match(Intent intent) {
    return matcher(intent).match(this);
  }

  /** Returns the first part on which {@link #match} fails, or nothing if it succeeds. */
  public Optional<Mismatch> mismatch(Intent intent) {
    return Optional.ofNullable(matcher(intent).mismatch(this));
  }

  private static FilterMatcher matcher(Intent intent) {
    return new FilterMatcher(intent, intent.type(), new Platform(Platform.DEFAULT_API));
  }

  /** Returns whether the filter lists this action. */
  public boolean hasAction(String action) {
    return actions.contains(action);
  }

  /** Returns whether the filter lists this category. */
  public boolean hasCategory(String category) {
    return categories.contains(category);
  }

  /** Returns the actions. */
  public List<String> actions() {
    return actions;
  }

  /** Returns the categories. */
  public List<String> categories() {
    return categories;
  }

  /** Returns the schemes. */
  public List<String> schemes() {
    return schemes;
  }

  /**
   * Returns patterns for all after the scheme; one that matches makes hosts and paths irrelevant.
   */
  public List<PatternMatcher> schemeSpecificParts() {
    return schemeSpecificParts;
  }

  /** Returns the hosts, which count only beside a scheme. */
  public List<Authority> authorities() {
    return authorities;
  }

  /** Returns the paths, which count only beside a host. */
  public List<PatternMatcher> paths() {
    return paths;
  }

  /** Returns the groups, which count only beside a host and are tried after the paths. */
  public List<UriRelativeFilterGroup> uriGroups() {
    return uriGroups;
  }

  /** Returns the MIME types, as they were declared: {@code text/plain}, {@code image/*}. */
  public List<String> types() {
    return types;
  }

  /** Returns the priority; higher results come first. */
  public int priority() {
    return priority;
  }

  /** Returns the order among one package's filters; higher is tried first. */
  public int order() {
    return order;
  }

  /** Returns whether the filter asks for its hosts to be verified as app links. */
  public boolean autoVerify() {
    return autoVerify;
  }

  /** Returns the label, or null. */
  public @Nullable String label() {
    return label;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IntentFilter that
        && actions.equals(that.actions)
        && categories.equals(that.categories)
        && schemes.equals(that.schemes)
        && schemeSpecificParts.equals(that.schemeSpecificParts)
        && authorities.equals(that.authorities)
        && paths.equals(that.paths)
        && uriGroups.equals(that.uriGroups)
        && types.equals(that.types)
        && priority == that.priority
        && order == that.order
        && autoVerify == that.autoVerify
        && Objects.equals(label, that.label);
  }

  @Override
  public int hashCode() {
    return Objects.hash(actions, categories, schemes, authorities, paths, types, priority);
  }

  @Override
  public String toString() {
    return "IntentFilter{"
        + String.join("; ", IntentText.dump(this, new Platform(Platform.DEFAULT_API)))
        + "}";
  }

  /** Collects a filter's parts. As on Android, only hosts and patterns may be listed twice. */
  public static final class Builder {
    private final Set<String> actions = new LinkedHashSet<>();
    private final Set<String> categories = new LinkedHashSet<>();
    private final Set<String> schemes = new LinkedHashSet<>();
    private final List<PatternMatcher> schemeSpecificParts = new ArrayList<>();
    private final List<Authority> authorities = new ArrayList<>();
    private final List<PatternMatcher> paths = new ArrayList<>();
    private final List<UriRelativeFilterGroup> uriGroups = new ArrayList<>();
    private final Set<String> types = new LinkedHashSet<>();
    private int priority;
    private int order;
    private boolean autoVerify;
    private @Nullable String label;

    private Builder() {}

    /** Adds an action. */
    public Builder action(String action) {
      actions.add(action);
      return this;
    }

    /** Adds a category. */
    public Builder category(String category) {
      categories.add(category);
      return this;
    }

    /** Adds a scheme. */
    public Builder scheme(String scheme) {
      schemes.add(scheme);
      return this;
    }

    /** Adds a pattern for all that follows the scheme. */
    public Builder schemeSpecificPart(PatternMatcher pattern) {
      schemeSpecificParts.add(pattern);
      return this;
    }

    /** Adds a host, on any port. */
    public Builder authority(String host) {
      return authority(host, -1);
    }

    /** Adds a host and its port; a negative port means any. */
    public Builder authority(String host, int port) {
      authorities.add(new Authority(host, port));
      return this;
    }

    /** Adds a pattern for the path. */
    public Builder path(PatternMatcher pattern) {
      paths.add(pattern);
      return this;
    }

    /** Adds a group of conditions on path, query and fragment. */
    public Builder uriGroup(UriRelativeFilterGroup group) {
      uriGroups.add(group);
      return this;
    }

    /**
     * Adds a MIME type.
     *
     * @throws MalformedMimeTypeException unless there is text on both sides of a slash
     */
    public Builder type(String type) {
      int slash = type.indexOf('/');
      if (slash <= 0 || slash == type.length() - 1) {
        throw new MalformedMimeTypeException(type);
      }
      types.add(type);
      return this;
    }

    /** Sets {@link IntentFilter#priority()}. */
    public Builder priority(int priority) {
      this.priority = priority;
      return this;
    }

    /** Sets {@link IntentFilter#order()}. */
    public Builder order(int order) {
      this.order = order;
      return this;
    }

    /** Sets {@link IntentFilter#autoVerify()}. */
    public Builder autoVerify(boolean autoVerify) {
      this.autoVerify = autoVerify;
      return this;
    }

    /** Sets {@link IntentFilter#label()}. */
    public Builder label(@Nullable String label) {
      this.label = label;
      return this;
    }

    /** Returns the filter. */
    public IntentFilter build() {
      return new IntentFilter(this);
    }
  }
}
