package org.recapture.simulation;

/**
 * How an estimator did over simulated studies. The figures are over the studies that gave an estimate, and are NaN if
 * none did.
 *
 * @param name the quantity that was estimated, such as {@code survival[2]}
 * @param truth the mean true value
 * @param estimable the number of studies that gave an estimate
 * @param mean the mean estimate
 * @param spread the standard deviation of the estimate less the true value
 * @param meanStderr the mean standard error, which should be near the spread
 * @param coverage the share of limits that held the true value; an estimate without limits counts as a miss
 */
public record Performance(
        String name, double truth, int estimable, double mean, double spread, double meanStderr, double coverage) {
    /** The mean estimate less the mean true value. */
    public double bias() {
        return mean - truth;
    }
}
