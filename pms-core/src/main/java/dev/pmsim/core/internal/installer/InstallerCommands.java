package dev.pmsim.core.internal.installer;

import dev.pmsim.installd.internal.Dialect;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** The names of the commands that {@link Installer} sends, which are those worth failing. */
public final class InstallerCommands {
  private static final String ALWAYS = "ping dexopt rmdex linklib freecache movefiles";
  private static final String DALVIK_CODE = "protect unlinklib";
  private static final String ART_CODE = "createoatdir rmpackagedir markbootcomplete fixuid";
  private static final String DATA = "install remove rmuserdata rmcache getsize";
  private static final String USERS = "mkuserdata rmuser fixuid";
  private static final String ART_DATA = "mkuserconfig rmcodecache";
  private static final String PROTECTED_DATA =
      "create_app_data clear_app_data destroy_app_data get_app_size create_user_data"
          + " destroy_user_data";

  private InstallerCommands() {}

  /** Sorted. */
  public static Set<String> of(Dialect dialect) {
    boolean art = dialect.has(Dialect.Feature.ART);
    StringJoiner names = new StringJoiner(" ").add(ALWAYS).add(art ? ART_CODE : DALVIK_CODE);
    if (dialect.has(Dialect.Feature.APP_DATA)) {
      names.add(PROTECTED_DATA);
    } else {
      names.add(DATA);
      if (dialect.has(Dialect.Feature.USERS)) {
        names.add(USERS);
      }
      if (art) {
        names.add(ART_DATA);
      }
    }
    return new TreeSet<>(List.of(names.toString().split(" ")));
  }
}
