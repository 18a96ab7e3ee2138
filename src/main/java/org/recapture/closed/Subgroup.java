package org.recapture.closed;

import java.util.Optional;
import org.recapture.Require;
import org.recapture.stats.Estimate;

/**
 * The part of a closed population that has some values of its covariates.
 *
 * @param name the values, as in {@code F, east}
 * @param captured the number of its units that were seen
 * @param abundance empty if the data do not determine it
 * @since 0.2.0
 */
public record Subgroup(String name, double captured, Optional<Estimate> abundance) {
    /** Refuses a null component. */
    public Subgroup {
        Require.nonNull(name, "name");
        Require.nonNull(abundance, "abundance");
    }
}
