package org.recapture.simulation;

/**
 * How an estimator did over simulated studies. The figures are over the studies that gave an estimate, and are NaN if
 * none did.
 *
 * @param truth the mean true value
 * @param estimable the number of studies that gave an estimate
 * @param spread the standard deviation of the estimate less the true value
 * @param coverage the share of limits that held the true value; an estimate without limits counts as a miss
 */
public record Performance(
        String name, double truth, int estimable, double mean, double spread, double meanStderr, double coverage) {
    public double bias() {
        return mean - truth;
    }
}
