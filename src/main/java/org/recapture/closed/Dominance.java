package org.recapture.closed;

import java.util.List;
import org.recapture.Require;

/**
 * How much of an estimate with covariates rests on the few units that were least likely to be seen.
 *
 * @param units one in a hundred of the units fitted, rounded up
 * @param share the share of the abundance that those with the largest weights stand for
 * @param largestWeight the most units that one unit seen stands for
 * @param examples the covariates of the heaviest
 * @since 0.2.0
 */
public record Dominance(double units, double share, double largestWeight, List<String> examples) {
    /** Refuses a null component. */
    public Dominance {
        Require.nonNull(examples, "examples");
    }

    /** Whether so few units carry so much that the estimate may be far too high. */
    public boolean isExcessive() {
        return share > 0.15 && largestWeight > 10;
    }
}
