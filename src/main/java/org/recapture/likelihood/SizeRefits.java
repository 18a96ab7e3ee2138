package org.recapture.likelihood;

import java.util.List;
import org.recapture.Internal;

/** Refits of a closed model with the number of unseen units given, from which the profile of its abundance is traced. */
@Internal
public interface SizeRefits {
    /**
     * A refit with some units unseen.
     *
     * @param logProbabilities {@code sum y log Pr(w)} over all histories, up to a constant
     * @param logUnseen the log of the empty history's probability
     * @param point where a refit with a neighbouring number should start
     */
    record Refit(double logProbabilities, double logUnseen, double[] point) {}

    /** Where the refits near the estimate start; nowhere, for those that have a closed form. */
    default double[] fitted() {
        return new double[0];
    }

    /**
     * Refits from a start.
     *
     * @throws org.recapture.algebra.NoConvergence if that fails
     */
    Refit with(double unseen, double[] start);

    /** Other starts, for a likelihood that can have several peaks once the unseen are far more than estimated. */
    default List<double[]> startsFarAbove() {
        return List.of();
    }
}
