package org.recapture.stats;

/** A test whose statistic is chi-square on {@code df} degrees of freedom under the null hypothesis. */
public record ChiSquareTest(double statistic, int df) {
    /** The chance of a statistic at least this large under the null hypothesis; NaN without degrees of freedom. */
    public double pValue() {
        return Distributions.chiSquareTail(statistic, df);
    }
}
