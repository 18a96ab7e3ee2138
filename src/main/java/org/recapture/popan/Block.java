package org.recapture.popan;

import org.recapture.stats.Real;

/**
 * The parameters of one rate of the superpopulation model, which lie together in the point. Each value of the rate has a
 * linear predictor. The likelihood sees the log of a probability, or an entry weight.
 */
sealed interface Block permits WordBlock, FormulaBlock {
    int start();

    int end();

    double logChance(double[] point, int group, int index);

    Real logChance(Real[] point, int group, int index);

    /** Adds to the gradient, from the derivative in the log of a probability. */
    void addLogSlope(double[] gradient, int group, int index, double log, double byLog);

    /** Gives a group its log probabilities, or as many of them as the block can. */
    void setLogChances(double[] point, int group, double[] logs);

    /** The weight of entry before an occasion, for weights that are about a unit. */
    double weight(double[] point, int group, int occasion, double unit);

    /** The same up to its scale. */
    Real weight(Real[] point, int group, int occasion);

    void addWeightSlope(double[] gradient, int group, int occasion, double weight, double unit, double byWeight);

    /** Gives a group its entry weights, in units, or as many of them as the block can. */
    void setWeights(double[] point, int group, double[] weights);
}
