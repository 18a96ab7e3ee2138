package org.recapture.lists;

import java.util.function.Function;
import org.recapture.closed.ClosedFit;
import org.recapture.stats.GoodnessOfFit;

/** An upper bound for the log-likelihood of a large hierarchical model, and so of every model inside it. */
public interface Ceiling {
    /** How far a fit's log-likelihood may fall short of its maximum: this much, and the next as a share of its size. */
    double SHORTFALL = 1e-6;

    double RELATIVE_SHORTFALL = 1e-13;

    /**
     * The bound, without the constant of {@link GoodnessOfFit#kernel}.
     *
     * @param terms the large model's, as bit masks
     * @param inside an estimable model that it contains
     * @param enough a bound below this need not be made any tighter
     */
    double of(int[] terms, Candidate inside, double enough);

    /** For any models, by fitting the large one. A fit that fails bounds nothing. */
    static Ceiling byFitting(Function<int[], ClosedFit> fitting) {
        return (terms, inside, enough) -> {
            double kernel = fitting.apply(terms).goodnessOfFit().kernel();
            return Double.isNaN(kernel)
                    ? Double.POSITIVE_INFINITY
                    : kernel + SHORTFALL + RELATIVE_SHORTFALL * Math.abs(kernel);
        };
    }

    /** For models with at most one column of heterogeneity. */
    static Ceiling of(ListTable table) {
        return (terms, inside, enough) -> new DualBound(table, terms).from(inside, enough);
    }
}
