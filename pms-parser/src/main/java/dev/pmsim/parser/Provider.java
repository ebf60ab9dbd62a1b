package dev.pmsim.parser;

import dev.pmsim.content.PatternMatcher;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code <provider>}. */
public interface Provider extends Component {
  /** {@code android:authorities} as written: one or more names, separated by semicolons. */
  String authority();

  @Nullable String readPermission();

  @Nullable String writePermission();

  /** True if declared so, or if there is any {@code <grant-uri-permission>}. */
  boolean grantUriPermissions();

  boolean multiprocess();

  boolean syncable();

  int initOrder();

  /** The paths of the {@code <grant-uri-permission>} children. */
  List<PatternMatcher> uriPermissionPatterns();

  List<PathPermission> pathPermissions();

  /** A {@code <path-permission>}: it has at least one of the two permissions. */
  interface PathPermission {
    PatternMatcher path();

    @Nullable String readPermission();

    @Nullable String writePermission();
  }
}
