package org.recapture.stats;

/**
 * Confidence limits.
 *
 * @param lower NaN if there is none
 * @param upper NaN if there is none; positive infinity if the data set no bound
 */
public record Interval(double lower, double upper) {
    /** The limits of an estimate that has none. */
    public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

    /** Whether the value lies between the limits or on one; false if either is missing. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    /** These limits, moved into the range of possible values. */
    public Interval within(double least, double most) {
        return new Interval(Math.min(most, Math.max(least, lower)), Math.max(least, Math.min(most, upper)));
    }
}
