package org.recapture.selection;

/**
 * The analysis of deviance (Skalski et al. 1993): an F test of a covariate against the rest of the variation in time.
 *
 * @param explained the covariate's share of the fall in deviance from the smallest model to the largest
 * @since 0.2.0
 */
public record Anodev(double statistic, int df, int denominatorDf, double pValue, double explained) {}
