package org.recapture.rates;

import java.util.List;

/**
 * A kind of model of rates, bound to its data.
 *
 * @param <L> its likelihood
 */
public interface RateFamily<L extends RateLikelihood> {
    /** The likelihood with a design for each rate. */
    L likelihood(List<RateDesign> designs);

    /** The point of a larger model that has a smaller one's rates. */
    double[] carry(L smaller, double[] point, L larger);

    /** Whether these data are apt to give several peaks, so that a model should start from the fits of those inside it. */
    boolean hasManyPeaks();

    /** Whether a word has other parameters than the formula that it equals, so that its fit is worth starting from. */
    default boolean fitsWordsApart() {
        return false;
    }
}
