package org.recapture.stats;

/**
 * A test whose statistic is chi-square on {@code df} degrees of freedom under the null hypothesis.
 *
 * @param statistic 0 or more, and larger the further the data lie from the null hypothesis; NaN if there is no test
 * @param df the degrees of freedom; 0 if the data allow no test
 */
public record ChiSquareTest(double statistic, int df) {
    /** The chance of a statistic at least this large under the null hypothesis; NaN without degrees of freedom. */
    public double pValue() {
        return Distributions.chiSquareTail(statistic, df);
    }
}
