package org.recapture.stats;

/**
 * The result of a test that has no degrees of freedom.
 *
 * @param statistic the test's statistic, on the scale that the method which returns it describes
 * @param pValue the chance of a statistic at least this extreme under the null hypothesis
 */
public record Significance(double statistic, double pValue) {}
