package dev.pmsim.parser.internal.model;

import dev.pmsim.content.PatternMatcher;
import dev.pmsim.parser.Provider;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A content provider. */
public record ProviderRecord(
    Item item,
    ComponentValues component,
    String authority,
    @Nullable String readPermission,
    @Nullable String writePermission,
    boolean grantUriPermissions,
    boolean multiprocess,
    boolean syncable,
    int initOrder,
    List<PatternMatcher> uriPermissionPatterns,
    List<Provider.PathPermission> pathPermissions)
    implements Provider, HasComponent {

  ProviderRecord inPackage(String name) {
    return new ProviderRecord(
        item.inPackage(name),
        component,
        authority,
        readPermission,
        writePermission,
        grantUriPermissions,
        multiprocess,
        syncable,
        initOrder,
        uriPermissionPatterns,
        pathPermissions);
  }

  /** A {@code <path-permission>}. */
  public record GuardedPath(
      PatternMatcher path, @Nullable String readPermission, @Nullable String writePermission)
      implements Provider.PathPermission {}
}
