package org.recapture.covariates;

/**
 * One pass over the patterns at fixed coefficients, which adds up multiples of their moments. It may keep rows in
 * coordinates of its own, and turn only their sums into the model's columns. For one thread.
 */
interface Sweep {
    /** A pattern's unseen for each unit seen, 1 / Z. This may cost less than a move, but it ends the last one. */
    double ratio(int pattern);

    /** Moves to a pattern. Its covariance can be added only if it is asked for here. */
    void at(int pattern, boolean withCovariance);

    /** The pattern's log Z. */
    double logTotal();

    /** The pattern's mean row, in the sweep's coordinates. The next move overwrites it. */
    double[] mean();

    /** A sum of mean rows, in the model's columns. */
    double[] inColumns(double[] means);

    /** Adds multiples of the covariance of the pattern's rows, and of the outer product of their mean. */
    void addSecond(double ofCovariance, double ofOuter);

    /** All that was so added, as a lower triangle in the model's columns. */
    double[] second();
}
