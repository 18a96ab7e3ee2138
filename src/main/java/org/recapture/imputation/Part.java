package org.recapture.imputation;

import java.util.List;
import java.util.Optional;
import org.recapture.bayes.Posterior;
import org.recapture.stats.Estimate;

/**
 * What one copy gives for the whole population, or for a part of it.
 *
 * @param posteriors those that the estimate is the sum of, if it is Bayesian
 */
record Part(String name, double captured, Optional<Estimate> abundance, List<? extends Posterior> posteriors) {
    /** A part that a copy has no unit of. */
    static Part absent(String name) {
        return new Part(name, 0, Optional.empty(), List.of());
    }
}
