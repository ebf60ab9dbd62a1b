package dev.pmsim.core.internal.state;

import dev.pmsim.content.ComponentName;
import dev.pmsim.content.IntentFilter;
import java.util.List;

/**
 * A choice made with "Always" in the chooser. It holds only while no new activity competes.
 *
 * @param match the best match category among the candidates at the time
 * @param candidates the activities that the user chose from
 */
public record PreferredActivity(
    IntentFilter filter, int match, List<ComponentName> candidates, ComponentName activity) {}
