package org.recapture.selection;

import org.recapture.stats.GoodnessOfFit;

/** An information criterion. Lower is better. */
public enum Criterion {
    AIC,
    BIC;

    /** The criterion up to a constant that all models of the same cells share. */
    double of(GoodnessOfFit fit) {
        return this == AIC ? fit.relativeAic() : fit.relativeBic();
    }
}
