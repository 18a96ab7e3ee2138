package org.recapture.stats;

/** How far the data support a fit. */
public enum Status {
    /** Every coefficient is finite. */
    OK,
    /** Some coefficients are infinite or on the edge of their range, but the abundance has a finite limit. */
    BOUNDARY,
    /** The number of unseen units is infinite or undetermined. */
    UNESTIMABLE,
    /** The fit did not converge. */
    FAILED;

    /** Whether a fit with this status has an abundance, and so can be ranked and averaged. */
    public boolean isEstimable() {
        return this == OK || this == BOUNDARY;
    }
}
