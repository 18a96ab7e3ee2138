package org.recapture.selection;

/**
 * The analysis of deviance (Skalski et al. 1993): an F test of a covariate against the rest of the variation in time.
 *
 * @param statistic F: the covariate's fall in deviance over the rest, each divided by its degrees of freedom
 * @param df the parameters that the covariate adds
 * @param denominatorDf those that the largest model adds to them
 * @param pValue the upper tail of F
 * @param explained the covariate's share of the fall in deviance from the smallest model to the largest
 * @since 0.2.0
 */
public record Anodev(double statistic, int df, int denominatorDf, double pValue, double explained) {}
