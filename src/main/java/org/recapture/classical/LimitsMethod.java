package org.recapture.classical;

/** How the limits of a two-sample or multiple-census estimate treat the number of recaptures. */
public enum LimitsMethod {
    /** The method that suits the counts. */
    AUTO,
    POISSON,
    NORMAL,
    /** Clopper and Pearson's limits for the marked fraction; for two samples only. */
    BINOMIAL
}
