package org.recapture.stats;

/**
 * One cell's observed and fitted counts.
 *
 * @param cell the history, the number of captures for counts-only data, or the row's number in a plain regression
 */
public record Residual(String cell, int captures, double observed, double fitted) {
    /** {@code (observed - fitted) / sqrt(fitted)}, and 0 for a cell whose mean vanishes. */
    public double pearson() {
        return observed == fitted ? 0 : (observed - fitted) / Math.sqrt(fitted);
    }

    /** The signed square root of the cell's part of the deviance. */
    public double deviance() {
        double part = (observed == 0 ? 0 : observed * Math.log(observed / fitted)) - (observed - fitted);
        return Math.signum(observed - fitted) * Math.sqrt(2 * Math.max(0, part));
    }
}
