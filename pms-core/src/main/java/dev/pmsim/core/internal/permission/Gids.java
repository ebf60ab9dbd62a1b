package dev.pmsim.core.internal.permission;

import dev.pmsim.core.internal.image.SystemConfig;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The Linux groups that come with permissions, as /system/etc/permissions gives them. */
public final class Gids {
  private Gids() {}

  public static List<Integer> of(SystemConfig config, Set<String> permissions) {
    Set<Integer> gids = new LinkedHashSet<>(config.globalGids());
    for (String permission : permissions) {
      gids.addAll(config.gidsOf(permission));
    }
    return List.copyOf(gids);
  }
}
