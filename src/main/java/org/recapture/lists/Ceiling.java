package org.recapture.lists;

import org.recapture.stats.GoodnessOfFit;

/** An upper bound for the log-likelihood of a large hierarchical model, and so of every model inside it. */
public interface Ceiling {
    /**
     * The bound, without the constant of {@link GoodnessOfFit#kernel}.
     *
     * @param terms the large model's, as bit masks
     * @param inside an estimable model that it contains
     * @param enough a bound below this need not be made any tighter
     */
    double of(int[] terms, Candidate inside, double enough);

    /** For models with at most one column of heterogeneity. */
    static Ceiling of(ListTable table) {
        return (terms, inside, enough) -> new DualBound(table, terms).from(inside, enough);
    }
}
