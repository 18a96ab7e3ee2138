package org.recapture.selection;

import java.util.Optional;
import java.util.function.Function;
import org.recapture.Require;
import org.recapture.search.PlausibleRange;

/**
 * The extremes among the plausible models: those within {@link #PLAUSIBLE_DELTA} of the best criterion.
 *
 * @param lowestModel the name of the plausible model with the lowest abundance
 * @param lowest that model's abundance
 * @param highestModel the name of the plausible model with the highest abundance
 * @param highest that model's abundance
 */
public record Disagreement(String lowestModel, double lowest, String highestModel, double highest) {
    /** A model this far behind has a twentieth of the best one's weight. */
    public static final double PLAUSIBLE_DELTA = PlausibleRange.DELTA;

    /** Refuses a null component. */
    public Disagreement {
        Require.nonNull(lowestModel, "lowestModel");
        Require.nonNull(highestModel, "highestModel");
    }

    /** Empty if the range has no model. */
    static <M> Optional<Disagreement> of(PlausibleRange<M> range, Function<M, String> name) {
        return range.lowest().flatMap(lowest -> range.highest()
                .map(highest -> new Disagreement(
                        name.apply(lowest.model()),
                        lowest.estimate(),
                        name.apply(highest.model()),
                        highest.estimate())));
    }

    /** How many times the lowest estimate the highest is; 1 if they agree. */
    public double ratio() {
        return highest / lowest;
    }
}
