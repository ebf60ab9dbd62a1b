package dev.pmsim.content.internal;

import dev.pmsim.content.Mismatch;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The one implementation of {@link Mismatch}. */
public record FilterMismatch(Mismatch.Part part, List<String> filterHas, @Nullable String intentHad)
    implements Mismatch {

  @Override
  public String toString() {
    return (part == Part.SCHEME_SPECIFIC_PART ? "ssp" : part.name().toLowerCase(Locale.ROOT))
        + ": the intent has "
        + (intentHad == null ? "none" : '"' + intentHad + '"')
        + ", the filter has "
        + (filterHas.isEmpty() ? "none" : String.join(", ", filterHas));
  }
}
