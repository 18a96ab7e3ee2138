package org.recapture.stats;

/** The result of a test that has no degrees of freedom. */
public record Significance(double statistic, double pValue) {}
