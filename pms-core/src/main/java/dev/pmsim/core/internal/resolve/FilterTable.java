package dev.pmsim.core.internal.resolve;

import dev.pmsim.content.IntentFilter;
import dev.pmsim.content.internal.MimeTypes;
import java.util.ArrayList;
import java.util.List;

/** Android's six look-up tables of filters, in the order that {@code dumpsys} prints them. */
public enum FilterTable {
  FULL_TYPES("Full MIME Types"),
  BASE_TYPES("Base MIME Types"),
  WILD_TYPES("Wild MIME Types"),
  SCHEMES("Schemes"),
  NON_DATA_ACTIONS("Non-Data Actions"),
  TYPED_ACTIONS("MIME Typed Actions");

  private final String title;

  FilterTable(String title) {
    this.title = title;
  }

  /** Returns the heading in {@code dumpsys package}, without its colon. */
  public String title() {
    return title;
  }

  /** A key may repeat: a filter with two image types is listed twice under {@code image}. */
  List<String> keysOf(IntentFilter filter) {
    boolean typed = !filter.types().isEmpty();
    return switch (this) {
      case FULL_TYPES -> filter.types();
      case BASE_TYPES -> bases(filter.types(), false);
      case WILD_TYPES -> bases(filter.types(), true);
      case SCHEMES -> filter.schemes();
      case NON_DATA_ACTIONS -> !typed && filter.schemes().isEmpty() ? filter.actions() : List.of();
      case TYPED_ACTIONS -> typed ? filter.actions() : List.of();
    };
  }

  private static List<String> bases(List<String> types, boolean wild) {
    List<String> bases = new ArrayList<>();
    for (String type : types) {
      if (MimeTypes.isWild(type) == wild) {
        bases.add(MimeTypes.base(type));
      }
    }
    return bases;
  }
}
