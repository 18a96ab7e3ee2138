package org.recapture.stats;

/** A test whose statistic is chi-square on {@code df} degrees of freedom under the null hypothesis. */
public record ChiSquareTest(double statistic, int df) {
    public double pValue() {
        return Distributions.chiSquareTail(statistic, df);
    }
}
