package org.recapture.selection;

import org.recapture.search.Weights;
import org.recapture.stats.GoodnessOfFit;

/**
 * How a model stands among those it was ranked with.
 *
 * @param deltaAic its AIC less the lowest of an estimable model
 * @param deltaBic the same for BIC
 * @param weight {@code exp(-delta / 2)} on the chosen criterion, as a share of the sum over all estimable models
 */
public record Support(double deltaAic, double deltaBic, double weight) {
    static Support of(GoodnessOfFit fit, Weights weights) {
        Weights.Least least = weights.least();
        return new Support(fit.relativeAic() - least.aic(), fit.relativeBic() - least.bic(), weights.weight(fit));
    }
}
