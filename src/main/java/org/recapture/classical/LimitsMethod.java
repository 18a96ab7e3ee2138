package org.recapture.classical;

/** How the limits of a two-sample or multiple-census estimate treat the number of recaptures. */
public enum LimitsMethod {
    /** The method that suits the counts. */
    AUTO,
    /** Takes the recaptures as a Poisson count, which suits a few of them. */
    POISSON,
    /** The normal approximation, which suits many recaptures. */
    NORMAL,
    /** Clopper and Pearson's limits for the marked fraction; for two samples only. */
    BINOMIAL
}
